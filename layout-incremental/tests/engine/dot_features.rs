//! What DOT can say beyond the protocol's own attributes.

use layout_incremental::kurbo::{Rect, Size};

use crate::client::Client;

const LONG: &str = "a long label that overflows";

#[test]
fn segue_warns_once_fits_labels_and_gives_a_node_its_name_back() {
    let mut client = Client::open("");
    let first = format!(
        "segue graph V digraph {{ subgraph cluster_x {{ a; b }} {{rank=same; a; c}} a -> b; a -> c; a [label=Alpha]; b [label=\"{LONG}\"] }}"
    );
    assert_eq!(client.send(&first).matches("clusters and `rank` are ignored").count(), 1);
    client.ok(&first);
    assert!(client.nodes["b"].frame().width() > 180.0);
    client.ok("segue graph V digraph { a -> b; a -> c; c [label=\"\"] }");
    assert_eq!(["a", "b", "c"].map(|node| client.nodes[node].get("label")), ["a", "b", ""]);
    assert_eq!(client.nodes["b"].frame().width(), 54.0);
    client.ok("segue graph V digraph { a -> b; a -> c }");
    assert_eq!(client.nodes["c"].get("label"), "c");
}

#[test]
fn a_node_fits_its_label_until_it_is_given_a_size() {
    let mut client = Client::open("");
    client.ok(&format!(
        "insert node V a [shape=box, label=\"{LONG}\"]\ninsert node V \"{LONG}\" [shape=box]"
    ));
    let size = client.nodes["a"].frame().size();
    assert!(size.width > 150.0 && size == client.nodes[LONG].frame().size());
    client.ok("modify node V a [height=1]");
    assert_eq!(client.nodes["a"].frame().size(), Size::new(54.0, 72.0));
}

#[test]
fn compass_ports_are_kept_to_and_no_edge_crosses_its_own_node() {
    let sides = [
        ("n", (0.0, 1.0)),
        ("e", (1.0, 0.0)),
        ("sw", (-1.0, -1.0)),
        ("s", (0.0, -1.0)),
        ("w", (-1.0, 0.0)),
    ];
    for direction in ["TB", "LR", "BT"] {
        for ((tail, from), (head, to)) in sides.iter().flat_map(|a| sides.map(|b| (*a, b))) {
            let mut client = Client::open(&format!("rankdir={direction}"));
            client
                .ok(&format!("segue graph V digraph {{ node [shape=box]; a:{tail} -> b:{head} }}"));
            let trace = client.edges["e1"].trace();
            for (node, (x, y), end) in [("a", from, trace[0]), ("b", to, trace[trace.len() - 1])] {
                assert!(
                    end.distance(client.at(node) + (27.0 * x, 18.0 * y)) < 1.5,
                    "{tail} {head}"
                );
                let inside = client.nodes[node].frame().inflate(-1.5, -1.5);
                assert!(
                    !trace.iter().any(|&point| inside.contains(point)),
                    "{direction} {tail} {head}"
                );
            }
        }
    }
}

#[test]
fn a_record_port_gets_one_warning_and_keeps_its_edge() {
    let mut client = Client::open("");
    client.grow("ab");
    assert!(client.send("insert edge V one a b [tailport=f0]").contains("warning: named ports"));
    client.ok("insert edge V two a b [tailport=\"f0:e\"]");
    assert_eq!(client.edges.len(), 3);
    assert_eq!(client.edges["two"].at(), client.at("a") + (27.0, 0.0));
}

#[test]
fn nodesep_and_ranksep_are_the_separation() {
    let mut client = Client::open("nodesep=1, ranksep=\"2 equally\"");
    client.grow("ab ac");
    assert_eq!(client.at("a").y - client.at("b").y, 36.0 + 144.0);
    assert_eq!((client.at("b").x - client.at("c").x).abs(), 54.0 + 72.0);
}

#[test]
fn edge_labels_stand_beside_their_edges_and_clear_of_all_else() {
    for direction in ["TB", "LR"] {
        let mut client = Client::open(&format!("rankdir={direction}"));
        for node in "abcde".chars() {
            client.ok(&format!("insert node V {node} [shape=box]"));
        }
        for edge in ["ab", "ac", "ad", "de", "ae", "ba", "cc"] {
            let (tail, head) = edge.split_at(1);
            client.ok(&format!("insert edge V {edge} {tail} {head} [labelsize=\"1,0.25\"]"));
        }
        let label =
            |name: &str| Rect::from_center_size(client.edges[name].points("lp")[0], (70.0, 16.0));
        for (name, edge) in &client.edges {
            let near = label(name).inflate(14.0, 14.0);
            assert!(edge.trace().iter().any(|&point| near.contains(point)), "{direction} {name}");
            let others =
                client.edges.keys().filter(|&other| other != name).map(|other| label(other));
            let mut boxes = client.nodes.values().map(|node| node.frame()).chain(others);
            assert!(!boxes.any(|other| other.overlaps(label(name))), "{direction} {name}");
        }
        client
            .ok("modify edge V ab [labelsize=\"\"]\nmodify edge V ac [labelsize=\"\", label=word]");
        assert!(
            client.edges["ab"].get("lp").is_empty() && !client.edges["ac"].get("lp").is_empty()
        );
        assert_eq!(client.served().to_dot().matches("lp=").count(), 6);
    }
}
