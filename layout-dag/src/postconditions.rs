//! What each phase leaves true, checked between phases on random graphs.

#[path = "../tests/layout/random.rs"]
mod random;

use proptest::prelude::*;

use crate::acyclic::{self, Dag};
use crate::input::{Input, ROOT};
use crate::layers::{Kind, Layers, Ordered, separation};
use crate::position::{self, Placed};
use crate::{compose, order, rank, route};

fn check_ranks(input: &Input, dag: &Dag, ranks: &[u32]) {
    let mut unit_ranks = vec![None; dag.places.len()];
    for (&unit, &rank) in dag.unit_of.iter().zip(ranks) {
        assert_eq!(*unit_ranks[unit as usize].get_or_insert(rank), rank);
    }
    for arc in &dag.arcs {
        assert!(dag.places[arc.tail as usize] < dag.places[arc.head as usize]);
        assert!(
            unit_ranks[arc.tail as usize].unwrap() + arc.min_len
                <= unit_ranks[arc.head as usize].unwrap()
        );
    }
    assert!(input.rank_groups.iter().all(|group| {
        group.nodes.iter().all(|&node| ranks[node as usize] == ranks[group.nodes[0] as usize])
    }));
}

fn check_order(Ordered { layers, rows, places, .. }: &Ordered) {
    assert!(layers.links.iter().all(|link| layers.vertices[link.ends[0] as usize].row + 1
        == layers.vertices[link.ends[1] as usize].row));
    for row in rows.iter() {
        let mut open = vec![ROOT];
        for vertex in row.iter().map(|&vertex| layers.vertices[vertex as usize]) {
            if let Kind::RightBorder(cluster) = vertex.kind {
                assert_eq!(open.pop(), Some(cluster));
            }
            assert_eq!(open.last(), Some(&vertex.cluster));
            if let Kind::LeftBorder(cluster) = vertex.kind {
                open.push(cluster);
            }
        }
    }
    assert!(
        layers
            .precedences
            .iter()
            .all(|&(left, right)| places[left as usize] < places[right as usize])
    );
}

fn check_positions(input: &Input, Placed { ordered, xs, bands, .. }: &Placed) {
    for pair in ordered.rows.iter().flat_map(|row| row.windows(2)) {
        let [left, right] = [pair[0] as usize, pair[1] as usize];
        assert!(
            xs[right] - xs[left] + 1e-6
                >= separation(
                    input,
                    &ordered.layers.vertices[left],
                    &ordered.layers.vertices[right]
                )
        );
    }
    let solid: Vec<_> = bands.iter().filter(|band| band.is_solid).collect();
    assert!(
        solid.windows(2).all(|pair| pair[0].y + pair[0].outer[1] < pair[1].y - pair[1].outer[0])
    );
}

proptest! {
    #![proptest_config(random::seeded(400))]

    #[test]
    fn each_phase_keeps_its_promise(text in random::graph(&["", "ordering=out", "ordering=in", "concentrate=true", "splines=ortho", "nslimit=0 mclimit=0"], true)) {
        compose::compose(&dot_model::parse(&text).unwrap(), None, |input| {
            let dag = acyclic::orient(input);
            let ranks = rank::assign(input, &dag, 1.0);
            check_ranks(input, &dag, &ranks);
            let ordered = order::minimise_crossings(input, Layers::new(input, &ranks), 1.0);
            check_order(&ordered);
            let placed = position::assign(input, ordered, 1.0);
            check_positions(input, &placed);
            let traces = route::edges(input, &placed);
            assert!(traces.iter().all(|trace| trace.curve.len() >= 4 && trace.curve.iter().all(|point| point.is_finite())));
            compose::Drawn::new(input, placed, traces)
        });
    }
}
