//! Grows a small graph, and prints what a display would have to redraw after each step.

use std::collections::HashMap;

use layout_incremental::kurbo::Size;
use layout_incremental::metrics::{Picture, Stability};
use layout_incremental::{
    ChangeQueue, Deleted, DynaDag, EdgeGeometry, Engine, Gone, NodeGeometry, NodeShape, Shape,
};

fn main() -> Result<(), Gone> {
    let (mut queue, mut engine) = (ChangeQueue::default(), DynaDag::new());
    let region = NodeShape::new(Shape::default(), Size::new(54.0, 36.0)).region();
    let (mut keys, mut names) = (HashMap::new(), HashMap::new());

    for ends in [["read", "parse"], ["parse", "check"], ["parse", "draw"], ["check", "read"]] {
        let before = Picture::of_queue(&queue);
        let [tail, head] = ends.map(|name| {
            *keys
                .entry(name)
                .or_insert_with(|| queue.insert_node(NodeGeometry::new(region.clone())))
        });
        names.extend([(tail, ends[0]), (head, ends[1])]);
        let edge = queue.insert_edge(tail, head, EdgeGeometry::default())?;
        engine.process(&mut queue);

        let note = if queue[edge].constraint { "" } else { " closes a cycle" };
        println!("{} -> {}{note}", ends[0], ends[1]);
        let nodes = &queue.changes().nodes;
        for node in nodes.inserted().chain(nodes.modified().map(|(node, _)| node)) {
            println!("  {} stands at {}", names[&node], queue[node].position.unwrap_or_default());
        }
        println!("  {}", Stability::between(&before, &Picture::of_queue(&queue)));
        queue.okay(Deleted::Discard);
    }
    Ok(())
}
