//! What each attribute does to the drawing.

use layout_incremental::kurbo::{Point, Size};

use crate::client::Client;

#[test]
fn separation_and_minlen_are_gaps_between_borders() {
    let mut client = Client::open("separation=\"10,40\"");
    client.grow("ab ac");
    let gap = |client: &Client| client.nodes["a"].frame().y0 - client.nodes["b"].frame().y1;
    assert_eq!((gap(&client), (client.at("b") - client.at("c")).x.abs()), (40.0, 64.0));
    for (minlen, expected) in [(2.5, 100.0), (0.5, 20.0)] {
        client.ok(&format!("modify edge V ab [minlen={minlen}]"));
        assert_eq!(gap(&client), expected);
    }
    client.ok("modify edge V ab [minlen=0]");
    assert_eq!(client.at("a").y, client.at("b").y);
}

#[test]
fn rankdir_turns_a_drawing_that_is_there() {
    let mut client = Client::open("");
    client.grow("ab");
    for (rankdir, step) in
        [("LR", (78.0, 0.0)), ("BT", (0.0, 60.0)), ("RL", (-78.0, 0.0)), ("TB", (0.0, -60.0))]
    {
        client.ok(&format!("modify graph V [rankdir={rankdir}]"));
        assert_eq!(client.at("b") - client.at("a"), step.into());
    }
}

#[test]
fn coordinates_are_multiples_of_the_resolution() {
    let mut client = Client::open("resolution=\"5,3\"");
    client.grow("ab bc ac cc");
    let all =
        client.nodes.values().chain(client.edges.values()).flat_map(|object| object.points("pos"));
    assert!(all.into_iter().all(|point| point.x % 5.0 == 0.0 && point.y % 3.0 == 0.0));
}

#[test]
fn an_edge_that_closes_a_cycle_points_up_until_the_cycle_breaks() {
    let mut client = Client::open("");
    client.grow("ab bc ca");
    assert!(client.edges["ca"].get("constraint") == "false" && client.at("c").y < client.at("a").y);
    client.ok("delete edge V ab");
    assert!(client.at("c").y > client.at("a").y);
    client.ok("modify edge V ca [backward=true]");
    assert!(client.at("c").y < client.at("a").y);
}

#[test]
fn nails_hold_and_their_conflicts_are_reported() {
    let mut client = Client::open("");
    client
        .ok("insert node V a [pos=\"500,7\", nail=both]\ninsert node V b [pos=\"-300,0\", nail=x]");
    client
        .ok("insert node V c [pos=\"0,400\", nail=y]\ninsert edge V ab a b\ninsert edge V ca c a");
    assert_eq!(
        (client.at("a"), client.at("b").x, client.at("c").y),
        (Point::new(500.0, 7.0), -300.0, 400.0)
    );
    let reply = client.send("insert node V d [pos=\"510,7\", nail=both]");
    assert!(reply.contains("the nails of `d` and `a` conflict"), "{reply}");
    assert!(client.send("insert edge V dc d c").contains("edge `dc`"));
}

#[test]
fn a_position_is_honoured_and_an_empty_one_is_chosen_afresh() {
    let mut client = Client::open("");
    client.grow("ab");
    client.ok("modify node V a [nail=both]\nmodify node V b [pos=\"333,-222\"]");
    assert_eq!(client.at("b"), Point::new(333.0, -222.0));
    client.ok("modify node V b [pos=\"\"]");
    assert_eq!(client.at("b") - client.at("a"), (0.0, -60.0).into());
}

#[test]
fn ports_and_clipping_set_an_edges_ends() {
    let mut client = Client::open("");
    client.grow("ab");
    assert_eq!(client.edges["ab"].points("pos")[0], client.at("a") + (0.0, -18.0));
    client.ok("modify edge V ab [tailport=\"10,5\", tailclip=false, headclip=false]");
    let route = client.edges["ab"].points("pos");
    assert_eq!((route[0], route[route.len() - 1]), (client.at("a") + (10.0, 5.0), client.at("b")));
}

#[test]
fn a_manual_route_stays_until_its_node_moves() {
    let (mut client, route) = (Client::open(""), "0,-36 90,-40 90,-50 0,-60");
    client.grow("ab");
    client.ok(&format!(
        "modify edge V ab [manualroute=true, pos=\"{route}\"]\nmodify node V a [color=red]"
    ));
    client.ok("insert node V z [pos=\"-900,0\"]");
    assert_eq!(client.edges["ab"].get("pos"), route);
    client.ok("modify node V b [pos=\"0,-200\"]");
    assert!(
        client.nodes["b"]
            .frame()
            .inflate(1.0, 1.0)
            .contains(client.edges["ab"].trace().pop().unwrap())
    );
}

#[test]
fn parallel_edges_keep_their_separation_and_width() {
    let mut client = Client::open("edgeseparation=8");
    client.grow("ab");
    let gap = |client: &Client| (client.edges["ab"].at().x - client.edges["twin"].at().x).abs();
    client.ok("insert edge V twin a b");
    assert_eq!(gap(&client), 8.0);
    client.ok("modify edge V twin [width=6]");
    assert_eq!(gap(&client), 14.0);
}

#[test]
fn a_heavy_edge_is_the_straight_one() {
    let mut client = Client::open("");
    client.grow("ab ac ad");
    for edge in ["ac", "ad"] {
        client.ok(&format!("modify edge V ac [weight=1]\nmodify edge V {edge} [weight=50]"));
        assert_eq!(client.at("a").x, client.at(&edge[1..]).x);
    }
}

#[test]
fn each_spline_level_draws_its_own_kind_of_line() {
    let mut client = Client::open("");
    client.grow("ab bc ac");
    client.ok("modify node V b [width=3]");
    let [vnode, bounds, shortest, spline] =
        ["vnode", "bounds", "shortest", "spline"].map(|level| {
            client.ok(&format!("modify graph V [splinelevel={level}]"));
            client.edges["ac"].points("pos")
        });
    let is_straight = |route: &[Point]| {
        dot_model::Curve::new(route)
            .cubics()
            .all(|c| c.p1.distance(c.p0.lerp(c.p3, 1.0 / 3.0)) < 1.5)
    };
    assert_eq!(
        [&vnode, &bounds, &shortest, &spline].map(|r| is_straight(r)),
        [true, true, true, false]
    );
    assert_eq!((vnode.len(), bounds.first()), (7, bounds.last()));
    assert_ne!(vnode, shortest);
}

#[test]
fn the_shape_generator_reads_each_parameter() {
    let mut client = Client::open("");
    let mut shape = |attributes: &str| {
        client.send(&format!("delete node V a\ninsert node V a [{attributes}]"));
        client.nodes["a"].clone()
    };
    assert!(shape("").get("lines").starts_with("b3 27,0 "));
    assert_eq!(shape("shape=polygon, sides=6").points("lines").len(), 7);
    assert_eq!(shape("shape=box, regular=true, width=1").frame().size(), Size::new(72.0, 72.0));
    assert_eq!(shape("shape=box, textsize=\"2,1\"").frame().size(), Size::new(144.0, 72.0));
    assert_eq!(shape("labelsize=\"2,1\"").frame().size(), Size::new(204.0, 102.0));
    let rings = shape("shape=box, peripheries=2, perispacing=3").points("lines");
    assert_eq!([rings[0], rings[5], rings[10]].map(|corner| corner.x), [21.0, 24.0, 27.0]);
    let turned = shape("shape=polygon, rotation=0.785398163");
    assert_eq!(turned.get("lines"), shape("shape=diamond").get("lines"));
    assert_eq!(turned.get("lines"), shape("shape=polygon, orientation=45").get("lines"));
    assert_eq!(
        shape("shape=polygon, skew=0.6").get("lines"),
        shape("shape=parallelogram").get("lines")
    );
    assert_eq!(
        shape("shape=box, distortion=-0.4").get("lines"),
        shape("shape=trapezium").get("lines")
    );
    assert_eq!(shape("boundary=\"0,9 30,0 -5,-9\"").get("lines"), "b1 0,9 30,0 -5,-9 0,9;");
}

#[test]
fn an_outside_label_stands_one_label_gap_away() {
    let mut client = Client::open("labelgap=\"7,0\"");
    client.ok("insert node V a [xlabelsize=\"1,0.25\"]\ninsert node V b [pos=\"90,-18\"]");
    assert_eq!(client.nodes["a"].points("xlp"), [client.at("a") + (27.0 + 7.0 + 36.0, 0.0)]);
    assert!(client.nodes["b"].frame().x0 >= client.nodes["a"].points("xlp")[0].x + 36.0);
}

#[test]
fn a_suppressed_node_leaves_stubs() {
    let mut client = Client::open("");
    client.grow("ab bc");
    client.ok("modify node V b [suppressed=true]");
    let (out, back) = (client.edges["ab"].trace(), client.edges["bc"].trace());
    assert_eq!(
        (out[0].y, back[16].y),
        (client.nodes["a"].frame().y0, client.nodes["c"].frame().y1)
    );
    assert!(out[0].distance(out[16]) < 12.0 && back[0].distance(back[16]) < 12.0);
}

#[test]
fn edges_pass_through_a_flow_node_at_one_slope() {
    let mut client = Client::open("");
    for (name, pos) in [("a", "0,0"), ("c", "0,-300")] {
        client.ok(&format!("insert node V {name} [pos=\"{pos}\", nail=both]"));
    }
    client.ok("insert node V b [shape=none, flow=1, pos=\"150,-100\", nail=both]");
    client.grow("ab bc");
    let (into, out) = (client.edges["ab"].points("pos"), client.edges["bc"].points("pos"));
    let (arriving, leaving) = (client.at("b") - into[into.len() - 2], out[1] - client.at("b"));
    assert!(arriving.normalize().dot(leaving.normalize()) > 0.995);
}

#[test]
fn emphasized_flow_hooks_an_upward_edge_round_its_nodes() {
    let mut client = Client::open("emphasizeflow=true");
    client.grow("ab ba");
    let route = client.edges["ba"].points("pos");
    assert_eq!(route[0].y, client.nodes["b"].frame().y0);
    assert_eq!(route[route.len() - 1].y, client.nodes["a"].frame().y1);
}

#[test]
fn frozen_edges_keep_their_order() {
    let swaps = |frozen: bool| {
        let mut client = Client::open("stability=0.1");
        client.grow("ab ac ad");
        let order = |client: &Client| {
            let mut names = ["b", "c", "d"];
            names.sort_by_key(|name| client.at(name).x as i64);
            names
        };
        let before = order(&client);
        client.ok(&format!("modify node V a [freezeoutorder={frozen}]"));
        client.grow(&format!("{0}x {1}y {2}x {0}z {2}z", before[0], before[1], before[2]));
        order(&client) != before
    };
    assert_eq!([swaps(false), swaps(true)], [true, false]);
}

#[test]
fn nodes_age_through_their_colours() {
    let mut client = Client::open("agecolors=\"red,green,blue\"");
    client.ok("insert node V a\ninsert node V b\ninsert node V c\ninsert node V d");
    let colours: Vec<_> = client.nodes.values().map(|node| node.get("color")).collect();
    assert_eq!(colours, ["blue", "blue", "green", "red"]);
}

#[test]
fn changerect_holds_the_step_and_no_more() {
    let mut client = Client::open("findchangerects=true");
    client.ok("insert node V a\ninsert node V b [pos=\"500,0\"]\nmodify node V b [pos=\"600,0\"]");
    assert_eq!(client.view.get("changerect"), "473,-18,627,18");
}

#[test]
fn stability_trades_movement_for_short_edges() {
    let distance = |stability: f64| {
        let mut client = Client::open(&format!("stability={stability}"));
        client.grow("ab cd ef gh");
        client.ok("modify node V h [pos=\"900,-78\"]");
        let before = client.at("h");
        client.grow("ah");
        (client.at("h") != before, (client.at("h") - client.at("a")).x.abs() < 100.0)
    };
    assert_eq!([1.0, 0.5, 0.0].map(distance), [(false, false), (true, true), (true, true)]);
}
