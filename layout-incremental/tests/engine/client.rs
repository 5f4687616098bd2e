//! A client that knows nothing but what the replies have told it.

use std::collections::BTreeMap;

use dot_syntax::incrface::{Subject, Verb, parse};
use layout_incremental::incrface::{Options, Server, View};
use layout_incremental::kurbo::{ParamCurve, Point, Rect};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Object {
    pub ends: Option<[String; 2]>,
    pub attributes: BTreeMap<String, String>,
}

impl Object {
    pub fn get(&self, name: &str) -> &str {
        self.attributes.get(name).map_or("", String::as_str)
    }

    pub fn points(&self, name: &str) -> Vec<Point> {
        let pairs = self.get(name).split([' ', ';']).filter_map(|word| word.split_once(','));
        pairs.map(|(x, y)| Point::new(x.parse().unwrap(), y.parse().unwrap())).collect()
    }

    pub fn at(&self) -> Point {
        self.points("pos")[0]
    }

    /// The box round a node's lines.
    pub fn frame(&self) -> Rect {
        let corners = self.points("lines").into_iter().map(|corner| self.at() + corner.to_vec2());
        corners
            .fold(Rect::from_points(self.at(), self.at()), |frame, corner| frame.union_pt(corner))
    }

    /// Points along an edge.
    pub fn trace(&self) -> Vec<Point> {
        let controls = self.points("pos");
        let cubics = dot_model::Curve::new(&controls).cubics();
        cubics.flat_map(|cubic| (0..=16).map(move |i| cubic.eval(f64::from(i) / 16.0))).collect()
    }
}

pub struct Client {
    server: Server,
    pub view: Object,
    pub nodes: BTreeMap<String, Object>,
    pub edges: BTreeMap<String, Object>,
}

impl Client {
    pub fn with(options: Options) -> Self {
        let (view, nodes, edges) = Default::default();
        Self { server: Server::new(options).unwrap(), view, nodes, edges }
    }

    /// A view `V` in points, with these attributes.
    pub fn open(attributes: &str) -> Self {
        let mut client = Self::with(Options::default().with_points(true));
        client.ok(&format!("open graph V [{attributes}]"));
        client
    }

    /// Inserts edges, written as `ab cd` for a to b and c to d, one a step, with their nodes.
    pub fn grow(&mut self, edges: &str) {
        for edge in edges.split(' ') {
            let (tail, head) = edge.split_at(1);
            for node in [tail, head] {
                if !self.nodes.contains_key(node) {
                    self.ok(&format!("insert node V {node} [shape=box]"));
                }
            }
            self.ok(&format!("insert edge V {edge} {tail} {head}"));
        }
    }

    pub fn served(&self) -> &View {
        self.server.view("V").unwrap()
    }

    pub fn at(&self, node: &str) -> Point {
        self.nodes[node].at()
    }

    /// Sends commands, none of which may get a message.
    #[track_caller]
    pub fn ok(&mut self, commands: &str) -> String {
        let reply = self.send(commands);
        assert!(!reply.contains("message"), "{commands}\n{reply}");
        reply
    }

    pub fn send(&mut self, commands: &str) -> String {
        let mut reply = Vec::new();
        self.server.serve(commands.as_bytes(), &mut reply).unwrap();
        let reply = String::from_utf8(reply).unwrap();
        reply
            .lines()
            .take_while(|line| !line.starts_with("fulfil"))
            .for_each(|line| self.apply(line));
        reply
    }

    fn apply(&mut self, line: &str) {
        let Some(command) = parse(line, &Default::default()).unwrap() else { return };
        let (table, name, ends) = match command.subject {
            Subject::Node(name) => (&mut self.nodes, name.text.into_owned(), None),
            Subject::Edge(name, ends) => (&mut self.edges, name.text.into_owned(), ends),
            Subject::View => {
                let pairs = command.attributes.into_iter();
                return self
                    .view
                    .attributes
                    .extend(pairs.map(|a| (a.name.text.into(), a.value.text.into())));
            }
        };
        assert_eq!(table.contains_key(&name), command.verb != Verb::Insert, "{line}");
        if command.verb == Verb::Delete {
            table.remove(&name);
            return;
        }
        let object = table.entry(name).or_default();
        object.ends = object.ends.take().or(ends.map(|ends| ends.map(|end| end.text.into())));
        for attribute in command.attributes {
            let value = attribute.value.text.into_owned();
            let old = object.attributes.insert(attribute.name.text.into(), value.clone());
            assert_ne!(old, Some(value), "an attribute is sent that has not changed: {line}");
        }
    }
}
