//! The change queue, the engine and the metrics, without the protocol.

use std::time::Duration;

use layout_incremental::kurbo::{Point, Size};
use layout_incremental::metrics::{Picture, Stability};
use layout_incremental::{
    ChangeQueue, Deleted, DynaDag, EdgeKey, Engine, Gone, Nail, NodeGeometry, NodeKey, Region,
    Update,
};

fn node() -> NodeGeometry {
    NodeGeometry::new(Region::centred(Size::new(54.0, 36.0)))
}

fn chain<const N: usize>() -> (ChangeQueue, DynaDag, [NodeKey; N], Vec<EdgeKey>) {
    let (mut queue, mut engine) = (ChangeQueue::default(), DynaDag::new());
    let nodes = [(); N].map(|()| queue.insert_node(node()));
    let edges = nodes
        .windows(2)
        .map(|n| queue.insert_edge(n[0], n[1], Default::default()).unwrap())
        .collect();
    engine.process(&mut queue);
    queue.okay(Deleted::Discard);
    (queue, engine, nodes, edges)
}

#[test]
fn a_step_lists_exactly_what_differs() {
    let (mut queue, mut engine, nodes, _) = chain::<6>();
    let before = queue.clone();
    let between = queue.insert_node(node());
    queue.insert_edge(nodes[3], between, Default::default()).unwrap();
    queue.insert_edge(between, nodes[4], Default::default()).unwrap();
    engine.process(&mut queue);
    let changes = queue.changes();
    for (key, old) in before.nodes() {
        assert_eq!(changes.nodes.modified().any(|(listed, _)| listed == key), *old != queue[key]);
    }
    for (key, old) in before.edges() {
        assert_eq!(changes.edges.modified().any(|(listed, _)| listed == key), *old != queue[key]);
    }
    assert!((1..6).contains(&changes.nodes.modified().len()));
}

#[test]
fn deleted_objects_can_be_read_until_okay_and_restored_if_kept() {
    let (mut queue, mut engine, [a, b], edges) = chain();
    queue.delete_node(a).unwrap();
    assert_eq!(queue.insert_edge(a, b, Default::default()), Err(Gone));
    engine.process(&mut queue);
    assert!(queue.changes().edges.deleted().eq(edges.clone()) && queue.node(a).is_some());
    queue.okay(Deleted::Keep);
    assert!(queue.is_empty() && queue.nodes().count() == 1);

    queue.restore_node(a).unwrap();
    queue.restore_edge(edges[0]).unwrap();
    engine.process(&mut queue);
    assert_eq!(
        (queue.okay(Deleted::Discard).edges.inserted().len(), queue.nodes().count()),
        (1, 2)
    );
    queue.delete_node(a).unwrap();
    engine.process(&mut queue);
    queue.okay(Deleted::Discard);
    assert_eq!((queue.restore_node(a), queue.node(a)), (Err(Gone), None));
}

#[test]
fn changes_merge_and_assign() {
    let (mut queue, _, [a, b], _) = chain();
    queue.modify_node(a, Update::NAIL).unwrap().nail = Nail::X;
    let c = queue.insert_node(node());
    let mut first = queue.okay(Deleted::Keep);
    queue.modify_node(a, Update::REGION).unwrap();
    queue.delete_node(b).unwrap();
    let second = queue.changes().clone();

    queue.merge(&first).unwrap();
    let nodes = &queue.changes().nodes;
    assert!(nodes.inserted().eq([c]) && nodes.deleted().eq([b]));
    assert!(nodes.modified().eq([(a, Update::NAIL | Update::REGION)]));
    queue.assign(&second).unwrap();
    assert!(queue.changes().nodes.modified().eq([(a, Update::REGION)]));
    assert_eq!(queue.changes().nodes.inserted().len(), 0);
    first += &second;
    assert!(first.nodes.inserted().eq([c]) && first.nodes.deleted().eq([b]));
}

#[test]
fn a_steps_work_does_not_grow_with_the_graph() {
    fn work<const N: usize>() -> [usize; 3] {
        let (mut queue, mut engine, nodes, _) = chain::<N>();
        let leaf = queue.insert_node(node());
        queue.insert_edge(nodes[N / 2], leaf, Default::default()).unwrap();
        let tally = engine.process(&mut queue).tally;
        [tally.ranked, tally.placed, tally.routed]
    }
    assert_eq!(work::<400>(), work::<1600>());
}

#[test]
fn a_time_limit_cuts_the_improvements_short() {
    let (mut queue, mut engine, [a, _, c], _) = chain();
    queue.modify_geometry().time_limit = Some(Duration::ZERO);
    let edge = queue.insert_edge(a, c, Default::default()).unwrap();
    let outcome = engine.process(&mut queue);
    assert!(outcome.timed_out && outcome.tally.orders_tried == 0 && queue[edge].route.len() >= 4);
}

#[test]
fn the_metrics_count_what_they_say() {
    let (mut queue, mut engine) = (ChangeQueue::default(), DynaDag::new());
    let nailed = |at: (f64, f64)| {
        let mut node = node();
        (node.position, node.nail) = (Some(Point::from(at)), Nail::Both);
        node
    };
    let places = [
        (0.0, 0.0),
        (100.0, 0.0),
        (0.0, 200.0),
        (100.0, 200.0),
        (900.0, 0.0),
        (990.0, 0.0),
        (800.0, 0.0),
    ];
    let [a, b, c, d, e, ..] = places.map(|at| queue.insert_node(nailed(at)));
    for (tail, head) in [(a, c), (b, d)] {
        queue.insert_edge(tail, head, Default::default()).unwrap();
    }
    engine.process(&mut queue);
    queue.okay(Deleted::Discard);
    let before = Picture::of_queue(&queue);
    let read = before.readability();
    assert_eq!(
        (read.crossings, read.bends, read.edge_length, read.area),
        (0, 0, 328.0, 1044.0 * 236.0)
    );

    for (key, at) in [(c, (100.0, 200.0)), (d, (0.0, 200.0)), (e, (900.0, 150.0))] {
        queue.modify_node(key, Update::MOVE).unwrap().position = Some(at.into());
    }
    engine.process(&mut queue);
    let after = Picture::of_queue(&queue);
    let moved = Stability::between(&before, &after);
    assert_eq!((after.readability().crossings, moved.order_flips, moved.rank_changes), (1, 1, 1));
    assert_eq!(
        (moved.mean_distance, moved.greatest_distance, moved.share_moved),
        (50.0, 150.0, 3.0 / 7.0)
    );
    assert!((45.0..55.0).contains(&moved.route_change));
}
