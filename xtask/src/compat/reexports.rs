//! What one crate re-exports from another. The checker reads one crate's JSON, and cannot see it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The tables of rustdoc's JSON that are keyed by item id.
const TABLES: [&str; 2] = ["index", "paths"];
/// The fields that hold an item's id, or a list of them.
const ID_FIELDS: [&str; 7] =
    ["id", "items", "impls", "implementations", "variants", "fields", "tuple"];
/// More than any crate uses, so that the ids of merged crates stay apart.
const IDS_PER_CRATE: u64 = 1 << 24;
/// The `crate_id` of the crate that a file describes.
const OWN_CRATE: u64 = 0;

/// The JSON of crate `name`, as if it defined what it re-exports from the others in `folder`.
pub fn merged(folder: &Path, name: &str) -> Result<Value> {
    let file_of = |name: &str| folder.join(name.replace('-', "_")).with_extension("json");
    let mut whole = read(&file_of(name))?;
    let mut imports: BTreeMap<String, Vec<(String, Value)>> = BTreeMap::new();
    for (id, item) in entries(&whole["index"]).filter(|(_, item)| item["visibility"] == "public") {
        let target = &whole["paths"][item["inner"]["use"]["id"].to_string()];
        if let Some(home) = target["path"][0].as_str().filter(|_| target["crate_id"] != OWN_CRATE) {
            imports.entry(home.to_owned()).or_default().push((id.clone(), target.clone()));
        }
    }
    imports.retain(|home, _| file_of(home).exists());
    for (ordinal, (home, imports)) in (1..).zip(imports) {
        let (other, offset) = (read(&file_of(&home))?, ordinal * IDS_PER_CRATE);
        for (import, target) in imports {
            let (id, _) = entries(&other["paths"])
                .find(|(_, own)| own["path"] == target["path"] && own["kind"] == target["kind"])
                .with_context(|| format!("{home} does not define {}", target["path"]))?;
            whole["index"][import]["inner"]["use"]["id"] = (id.parse::<u64>()? + offset).into();
        }
        for table in TABLES {
            for (id, entry) in entries(&other[table]) {
                let copy = &mut whole[table][(id.parse::<u64>()? + offset).to_string()];
                *copy = entry.clone();
                shift_ids(copy, offset, false);
            }
        }
    }
    Ok(whole)
}

/// What the public modules define or re-export by name, less what is hidden. Unlike the checker,
/// this sees re-exports from outside the workspace.
pub fn public_paths(description: &Value) -> Result<BTreeSet<String>> {
    let item_of = |id: &Value| &description["index"][id.to_string()];
    let mut paths = BTreeSet::new();
    let mut pending = vec![(String::new(), item_of(&description["root"]))];
    while let Some((prefix, item)) = pending.pop() {
        let is_hidden = item["attrs"].to_string().contains("doc(hidden)");
        let name = item["name"].as_str().or(item["inner"]["use"]["name"].as_str());
        let Some(name) = name.filter(|_| item["visibility"] == "public" && !is_hidden) else {
            continue;
        };
        let members = item["inner"]["module"]["items"].as_array().into_iter().flatten();
        pending.extend(members.map(|id| (format!("{prefix}{name}::"), item_of(id))));
        paths.insert(format!("{prefix}{name}"));
    }
    ensure!(paths.len() > 1, "found nothing public; has the form of rustdoc's JSON changed?");
    Ok(paths)
}

fn read(file: &Path) -> Result<Value> {
    let bytes = fs::read(file).with_context(|| format!("rustdoc wrote no {}", file.display()))?;
    Ok(serde_json::from_slice(&bytes)?)
}

fn entries(table: &Value) -> impl Iterator<Item = (&String, &Value)> {
    table.as_object().into_iter().flatten()
}

fn shift_ids(value: &mut Value, offset: u64, holds_ids: bool) {
    match value {
        Value::Array(list) => list.iter_mut().for_each(|one| shift_ids(one, offset, holds_ids)),
        Value::Object(fields) => {
            for (name, field) in fields {
                shift_ids(field, offset, ID_FIELDS.contains(&name.as_str()));
            }
        }
        _ => {
            if let Some(id) = value.as_u64().filter(|_| holds_ids) {
                *value = (id + offset).into();
            }
        }
    }
}
