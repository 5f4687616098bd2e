//! Random graphs with odd mixtures of attributes are drawn whole, in every text format.

use gv::{Format, Options};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const GRAPH: &str = "rankdir=LR rankdir=BT rankdir=RL splines=ortho splines=polyline splines=line \
    splines=curved nodesep=0 ranksep=0 nodesep=3 ranksep=\"2_equally\" compound=true newrank=true \
    pack=true pack=0 packmode=array2 packmode=\"graph\" ratio=fill ratio=compress ratio=0.01 ratio=expand \
    ratio=auto size=\"1,9!\" size=0 page=\"2,2\" rotate=90 dpi=0 pad=0 margin=0 label=title labelloc=t \
    ordering=out ordering=in clusterrank=none TBbalance=max mclimit=0 nslimit=0 fontsize=0";
const SUBGRAPH: &str = "rank=same rank=min rank=max rank=source rank=sink clusterdir=LR clusterdir=BT \
    label=\"a_long_heading\" labeljust=r labelloc=b margin=0 margin=40 style=rounded peripheries=0 sortv=1";
const NODE: &str = "shape=point shape=plain shape=none shape=star shape=box shape=triangle \
    shape=cylinder shape=polygon sides=0 sides=3 skew=9 distortion=-9 orientation=33 regular=true \
    width=0 height=0 width=9 height=9 margin=0 fixedsize=true fixedsize=shape peripheries=0 \
    peripheries=4 penwidth=0 penwidth=40 fontsize=0 label=\"\" xlabel=note group=g style=invis \
    style=wedged style=rounded style=diagonals shape=record,label=\"<p>|{<q>x|}\" \
    label=<<table><tr><td_port=\"p\"/><td_port=\"q\">x</td></tr></table>>";
const EDGE: &str = "minlen=0 minlen=3 weight=0 weight=9999999 constraint=false label=word \
    xlabel=note headlabel=h taillabel=t labeldistance=0 labelfloat=true decorate=true dir=both \
    dir=back arrowsize=0 arrowsize=9 arrowhead=lcurveobox penwidth=0 penwidth=30 style=tapered \
    color=\"red:blue\" color=\"red;0.5:blue\" headclip=false tailclip=false headport=n headport=p \
    headport=\"q:w\" headport=c tailport=e tailport=n tailport=sw tailport=q samehead=x sametail=x \
    lhead=cluster0 ltail=cluster1 URL=u";

/// A few of `choices`, in which `_` stands for a space.
fn some(choices: &'static str, most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(Vec::from_iter(choices.split_whitespace())), 0..=most)
        .prop_map(|chosen| chosen.join(" ").replace('_', " "))
}

fn statements() -> impl Strategy<Value = String> {
    let simple = prop_oneof![
        2 => (0..8, some(NODE, 4)).prop_map(|(node, list)| format!("n{node} [{list}]\n")),
        3 => (0..8, 0..8, some(EDGE, 4)).prop_map(|(a, b, list)| format!("n{a} -> n{b} [{list}]\n")),
    ];
    let statement = simple.prop_recursive(3, 10, 3, |inner| {
        let heading =
            select(vec!["", "", "subgraph cluster0", "subgraph cluster1", "subgraph cluster2"]);
        (heading, some(SUBGRAPH, 2), prop::collection::vec(inner, 0..4))
            .prop_map(|(heading, own, body)| format!("{heading} {{ {own}\n{}}}\n", body.concat()))
    });
    prop::collection::vec(statement, 0..10).prop_map(|all| all.concat())
}

fn check(text: &[u8]) {
    let options = Options::default().with_builtin_fonts_only();
    let document = gv::read(text, &options);
    let graph = &document.graphs()[0];
    let layout = layout_dag::layout(graph, &options.layout());
    for format in [Format::Svg, Format::Json, Format::Eps, Format::Fig, Format::Cmapx] {
        let mut bytes = Vec::new();
        options.render(graph, &layout, format, &mut bytes).unwrap();
        let drawn = String::from_utf8_lossy(&bytes);
        let mut words = drawn.split(|c: char| !c.is_alphabetic());
        assert!(!words.any(|word| word == "NaN" || word == "inf"), "{format}");
        if format == Format::Svg {
            let nodes = graph.nodes().iter().filter(|node| !node.is_invisible()).count();
            assert_eq!(drawn.matches("class=\"node\"").count(), nodes);
            assert_eq!(drawn.matches("class=\"edge\"").count(), graph.edges().len());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(500, |cases| cases.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn is_drawn_whole(
        (graph, node, edge) in (some(GRAPH, 4), some(NODE, 2), some(EDGE, 1)),
        body in statements(),
    ) {
        check(format!("digraph {{ {graph} node [{node}] edge [{edge}]\n{body}}}").as_bytes());
    }
}
