//! Edits a graph through the change queue.

use layout_incremental::kurbo::Size;
use layout_incremental::{ChangeQueue, DynaDag, Engine, NodeGeometry, Region};

fn main() {
    let mut queue = ChangeQueue::default();
    let node = NodeGeometry::new(Region::centred(Size::new(54.0, 36.0)));
    let [a, b] = [node.clone(), node].map(|node| queue.insert_node(node));
    queue.insert_edge(a, b, Default::default()).unwrap();
    DynaDag::new().process(&mut queue);
    assert!(queue[a].position.unwrap().y < queue[b].position.unwrap().y);
}
