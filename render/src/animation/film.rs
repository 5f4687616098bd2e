//! Follows each object through the versions.

use std::collections::HashMap;
use std::ops::Range;

use kurbo::{Rect, Vec2};

use super::pose::{Pose, match_points};
use crate::scene::{Group, Object, Page, Scene};

/// An object, for as long as it keeps its looks.
pub(super) struct Track<'g> {
    /// Its name and class, without items.
    pub group: Group<'g>,
    /// The versions that show it.
    pub seen: Range<usize>,
    /// One for each of those.
    pub poses: Vec<Pose<'g>>,
    /// Where its middle is as it starts to fade in, and as it has faded out. It moves while it
    /// fades if it takes over from, or hands over to, other looks of the same object.
    pub entry: Vec2,
    pub exit: Vec2,
}

pub(super) struct Film<'g> {
    /// The page that holds every version; it has no groups.
    pub stage: Scene<'g>,
    /// In painting order.
    pub tracks: Vec<Track<'g>>,
    pub versions: usize,
}

/// An object's class and title, and how many with both came before it.
type Key<'a> = (&'static str, &'a str, usize);

impl<'g> Film<'g> {
    pub fn new(scenes: &[Scene<'g>]) -> Self {
        let mut tracks: Vec<Track<'g>> = Vec::new();
        let mut running = HashMap::<Key<'_>, usize>::new();
        let mut extent: Option<Rect> = None;
        for (version, scene) in scenes.iter().enumerate() {
            let cast = cast(scene);
            let kept = cast.iter().filter(|(_, group, _)| matches!(group.object, Object::Node(_)));
            let moves =
                kept.filter_map(|(key, _, pose)| Some(tracks[*running.get(key)?].exit - pose.at));
            let offset = steadying_offset(moves.collect());
            let bounds = scene.size.to_rect() + offset;
            extent = Some(extent.map_or(bounds, |extent| extent.union(bounds)));
            let before = std::mem::take(&mut running);
            for (key, group, mut pose) in cast {
                pose.at += offset;
                let mut entry = pose.at;
                if let Some(&index) = before.get(&key) {
                    let track = &mut tracks[index];
                    entry = std::mem::replace(&mut track.exit, pose.at);
                    if track.poses[0].looks_like(&pose) {
                        track.seen.end += 1;
                        track.poses.push(pose);
                        running.insert(key, index);
                        continue;
                    }
                }
                running.insert(key, tracks.len());
                let group = Group { items: Vec::new(), ..group.clone() };
                tracks.push(Track {
                    group,
                    seen: version..version + 1,
                    entry,
                    exit: pose.at,
                    poses: vec![pose],
                });
            }
        }
        let extent = extent.unwrap_or_default();
        for track in &mut tracks {
            match_points(&mut track.poses);
            let places = track.poses.iter_mut().map(|pose| &mut pose.at);
            places
                .chain([&mut track.entry, &mut track.exit])
                .for_each(|at| *at -= extent.origin().to_vec2());
        }
        tracks.sort_by_cached_key(Track::depth);
        let page = scenes.last().map(|scene| Page { viewport: None, ..scene.page.clone() });
        let stage =
            Scene { size: extent.size(), page: page.unwrap_or_default(), ..Scene::default() };
        Self { stage, tracks, versions: scenes.len() }
    }

    /// The picture `share` of the way from `version` to the next.
    pub fn still(&self, version: usize, share: f64) -> Scene<'g> {
        let group = |track: &Track<'g>| {
            let pose = |version: usize| track.poses.get(version.checked_sub(track.seen.start)?);
            let items = match (pose(version), pose(version + 1)) {
                (Some(from), Some(to)) => from.toward(to, share, 1.0),
                (Some(from), None) => {
                    from.toward(&Pose { at: track.exit, items: Vec::new() }, share, 1.0 - share)
                }
                (None, Some(to)) if share > 0.0 => {
                    to.toward(&Pose { at: track.entry, items: Vec::new() }, 1.0 - share, share)
                }
                _ => return None,
            };
            Some(Group { items, ..track.group.clone() })
        };
        Scene { groups: self.tracks.iter().filter_map(group).collect(), ..self.stage.clone() }
    }
}

impl Track<'_> {
    /// The graph lies lowest, then clusters from the largest down, then edges, then nodes.
    fn depth(&self) -> (u8, i64) {
        let area = |pose: &Pose<'_>| {
            Group { items: pose.items.clone(), ..Group::default() }
                .bounds()
                .unwrap_or_default()
                .area() as i64
        };
        match self.group.object {
            Object::Graph => (0, 0),
            Object::Cluster(_) => (1, -self.poses.iter().map(area).max().unwrap_or_default()),
            Object::Edge(_) => (2, 0),
            Object::Node(_) => (3, 0),
        }
    }
}

fn cast<'a, 'g>(scene: &'a Scene<'g>) -> Vec<(Key<'a>, &'a Group<'g>, Pose<'g>)> {
    let mut counts = HashMap::new();
    let member = |group: &'a Group<'g>| {
        let title = if group.object == Object::Graph { "" } else { &*group.title };
        let count = counts.entry((group.object.class(), title)).or_insert(0);
        *count += 1;
        ((group.object.class(), title, *count), group, Pose::of(group))
    };
    scene.shown().filter(|group| !group.items.is_empty()).map(member).collect()
}

/// Each layout starts at its own corner. The median of the kept nodes' moves undoes that.
fn steadying_offset(mut moves: Vec<Vec2>) -> Vec2 {
    let mut median = |part: fn(&Vec2) -> f64| {
        moves.sort_by(|a, b| part(a).total_cmp(&part(b)));
        moves.get(moves.len() / 2).map_or(0.0, part)
    };
    Vec2::new(median(|step| step.x), median(|step| step.y))
}
