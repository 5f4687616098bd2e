//! What follows from the order of the rows: which flat edges need no arch, each strand's lane, and
//! the side that each label takes.

use kurbo::Vec2;
use layout_core::{Lists, Port};

use super::{Course, Kind, LOWER, Layers, Ordered, UPPER, is_ortho, strand_gap};
use crate::input::Input;

/// The least height that each of several level edges between two nodes takes.
const LEVEL_GAP: f64 = 10.0;
/// The share of a node's side over which right-angled edges are spread.
const ORTHO_SPREAD: f64 = 0.8;

impl Ordered {
    /// `components` lists the vertices of each connected component, row by row and left to right.
    pub fn new(input: &Input, mut layers: Layers, components: &Lists<u32>) -> Self {
        level_flat_edges(input, &mut layers, components);
        let is_kept = |vertex: &u32| match layers.vertices[*vertex as usize].kind {
            Kind::Feeler => false,
            Kind::FlatDummy(edge) => {
                input.edges[edge as usize].label.is_some()
                    && matches!(layers.courses[edge as usize], Course::Arch { .. })
            }
            _ => true,
        };
        let kept = components.iter().zip(0..).flat_map(|(component, index)| {
            component.iter().copied().filter(is_kept).map(move |vertex| (index, vertex))
        });
        let components = Lists::new(components.len(), kept);
        let rows = Lists::new(
            layers.is_rank.len(),
            components.items().iter().map(|&vertex| (layers.vertices[vertex as usize].row, vertex)),
        );
        let mut places = vec![0; layers.vertices.len()];
        rows.iter()
            .flat_map(|row| row.iter().zip(0..))
            .for_each(|(&vertex, place)| places[vertex as usize] = place);
        let links_at = [UPPER, LOWER].map(|end| number_lanes(input, &mut layers, &places, end));
        let mut ordered = Self { layers, rows, places, components, links_at };
        ordered.turn_labels_outward();
        if is_ortho(input) {
            ordered.spread_ortho_ends(input);
        }
        ordered
    }

    /// Puts the label of a node's outermost edge on the outside, which keeps the fan narrow and even.
    fn turn_labels_outward(&mut self) {
        for vertex in 0..self.layers.vertices.len() as u32 {
            if !matches!(self.layers.vertices[vertex as usize].kind, Kind::Label(_)) {
                continue;
            }
            let outwardness = |end: usize| {
                let link = self.links_at[1 - end][vertex][0];
                let fan = &self.links_at[end][self.layers.links[link as usize].ends[end]];
                i32::from(fan[fan.len() - 1] == link) - i32::from(fan[0] == link)
            };
            let side = outwardness(UPPER) + outwardness(LOWER);
            let extent = &mut self.layers.vertices[vertex as usize].extent;
            if side != 0 && (side > 0) != (extent.x1 > 0.0) {
                std::mem::swap(&mut extent.x0, &mut extent.x1);
            }
        }
    }

    /// Gives each free end of a right-angled edge its own place on the node's side, for positions to line up.
    fn spread_ortho_ends(&mut self, input: &Input) {
        let mut steps = Vec::new();
        for (edge, &course) in input.edges.iter().zip(&self.layers.courses) {
            let Some(links) = self.end_links(course, &mut steps) else { continue };
            for (end, link) in links.into_iter().enumerate() {
                let node = self.layers.links[link].ends[end];
                if edge.ports[usize::from(edge.nodes[1] == node)] == Port::Free {
                    let middle = f64::from(self.layers.links[link].lanes[end])
                        + f64::from(self.layers.links[link].strands) / 2.0;
                    let count = f64::from(self.strands_at(node, end));
                    self.layers.links[link].offsets[end] =
                        (middle - count / 2.0) * self.ortho_step(input, node, end);
                }
            }
        }
    }

    /// The distance between the free ends of right-angled edges on one side of a node.
    pub fn ortho_step(&self, input: &Input, node: u32, end: usize) -> f64 {
        let room = 2.0 * ORTHO_SPREAD * input.nodes[node as usize].half.x;
        (room / f64::from(self.strands_at(node, end))).min(2.0 * input.edge_gap())
    }
}

/// Sorts the links at each vertex from left to right, and numbers their strands.
fn number_lanes(input: &Input, layers: &mut Layers, places: &[u32], end: usize) -> Lists<u32> {
    let carrying = layers.links.iter().zip(0..).filter(|(link, _)| link.strands > 0);
    let mut lists =
        Lists::new(layers.vertices.len(), carrying.map(|(link, index)| (link.ends[end], index)));
    for (vertex, index) in layers.vertices.iter().zip(0..) {
        let links = &mut layers.links;
        lists[index].sort_by(|&a, &b| {
            let key = |link: u32| {
                let link = &links[link as usize];
                (link.offsets[end], places[link.ends[1 - end] as usize], link.offsets[1 - end])
            };
            key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let mut lane = 0;
        for &link in &lists[index] {
            let link = &mut links[link as usize];
            link.lanes[end] = lane;
            if vertex.kind == Kind::Dummy {
                link.offsets[end] = (f64::from(lane) + f64::from(link.strands - 1) / 2.0)
                    * strand_gap(input)
                    - vertex.extent.x0;
            }
            lane += link.strands;
        }
    }
    lists
}

/// Turns the arch between two neighbours whose ports face each other into a level edge, and makes room for it.
fn level_flat_edges(input: &Input, layers: &mut Layers, components: &Lists<u32>) {
    if !layers.courses.iter().any(|course| matches!(course, Course::Arch { .. })) {
        return;
    }
    // Edges and cluster borders can be crossed; these count what cannot.
    let mut solids_before = vec![0; layers.vertices.len()];
    let solids = components.items().iter().filter(|&&vertex| {
        matches!(layers.vertices[vertex as usize].kind, Kind::Node | Kind::Label(_))
    });
    solids.zip(0u32..).for_each(|(&vertex, count)| solids_before[vertex as usize] = count);
    let mut level = Vec::new();
    for (index, edge) in input.edges.iter().enumerate() {
        let [tail, head] = edge.nodes.map(|node| solids_before[node as usize]);
        let faces = |end: usize, x: f64| {
            edge.ports[end]
                .exit(Vec2::new(x, 0.0), input.nodes[edge.nodes[end] as usize].half)
                .is_some()
        };
        let rightward = if tail < head { 1.0 } else { -1.0 };
        if matches!(layers.courses[index], Course::Arch { .. })
            && tail.abs_diff(head) == 1
            && faces(0, rightward)
            && faces(1, -rightward)
        {
            level.push((
                edge.nodes[usize::from(tail > head)],
                edge.ports[0].anchor().y + edge.ports[1].anchor().y,
                index,
            ));
        }
    }
    level.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    for run in level.chunk_by(|a, b| a.0 == b.0) {
        let edges = || run.iter().map(|entry| &input.edges[entry.2]);
        let is_merged = input.rules.concentrate && edges().all(|edge| edge.label.is_none());
        let height = |entry: &(u32, f64, usize)| {
            input.edges[entry.2].label.map_or(LEVEL_GAP, |label| LEVEL_GAP.max(label.height + 4.0))
        };
        let alone = run.len() == 1 || is_merged;
        let total: f64 =
            if alone { 0.0 } else { run.iter().map(height).sum::<f64>() - height(&run[0]) };
        let mut y = -total / 2.0 - height(&run[0]);
        let widest =
            edges().filter_map(|edge| edge.label).map(|label| label.width).fold(0.0, f64::max);
        let longest = edges().map(|edge| edge.min_len.max(1)).max().unwrap_or(1);
        let for_arrows = if run.len() > 1 { 30.0 } else { 18.0 } - input.rules.node_sep;
        let room = widest + (f64::from(longest - 1) * input.rules.node_sep).max(for_arrows);
        for entry in run {
            y += height(entry);
            layers.courses[entry.2] =
                Course::Level { y: if alone { entry.1 / 2.0 } else { y }, alone, room };
        }
        let extent = &mut layers.vertices[run[0].0 as usize].extent;
        extent.x1 += room;
        let top = if alone { -run[0].1 / 2.0 } else { total / 2.0 };
        extent.y0 = extent.y0.max(top + if widest > 0.0 { height(&run[0]) } else { 0.0 });
        extent.y1 = extent.y1.max(total / 2.0);
    }
}
