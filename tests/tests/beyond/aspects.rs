//! Each declaration in another module than what it is about, with types that are private to the language.

macro_rules! language {
    ($name:ident { $($strategy:tt)* }) => {
        mod $name {
            #[derive(Clone, Debug, PartialEq)]
            enum Distance { Unknown, Steps(usize, cst::refs::Vertex) }

            ag_macros::grammar! {
                syntax "graph.pest";
                start Graph;
                aspects names, paths, starts;
                $($strategy)*

                node Graph { graph(vertices: Vertex*) }
                node Vertex { vertex(name: name, edges: Edge*) }
                node Edge { edge(name: name), again = _(edge: Edge) }
            }

            mod names {
                ag_macros::aspect! {
                    syn key: &'a str on Vertex;
                    broadcast named(key: &'a str): ref Vertex on Vertex, Edge;
                    gather sources: Vec<ref Vertex> on Vertex;
                    syn target: ref Vertex on Edge;
                    graph { vertices.named(key) = vertices.node.find(|vertex| vertex->key == key).unwrap(); }
                    vertex { self.key = name.text; child copies: Edge* = edges.tree.map(|edge| new again(edge)); }
                    edge { self.target = self.named(name.text); }
                }
            }

            mod paths {
                use super::Distance;
                ag_macros::aspect! {
                    syn distance: Distance on Vertex;
                    collect routes: Vec<String> on Graph, Vertex;
                    vertex {
                        for next in copies.target { next->sources.push(self.node); }
                        self.distance = (self.sources.iter())
                            .filter_map(|from| match from->distance { Distance::Steps(steps, _) => Some((steps + 1, *from)), Distance::Unknown => None })
                            .chain((self.key == "s").then_some((0, self.node)))
                            .min()
                            .map_or(Distance::Unknown, |(steps, from)| Distance::Steps(steps, from));
                        if let Distance::Steps(steps, from) = self.distance { self.routes.push(format!("{}{steps}{}", self.key, from->key)); }
                    }
                }
            }

            mod starts {
                use super::Distance::Unknown as FAR;
                ag_macros::aspect! { circular distance from FAR; again { forward edge; } }
            }
        }
    };
}

language!(scheduled {});
language!(on_demand { evaluate on demand; });

#[test]
fn aspects_share_references_calls_fixpoints_and_children() {
    let text = "c: a; a: b; s: a; b: c s; x: a;";
    assert_eq!(scheduled::evaluate(text).unwrap().routes, ["c3b", "a1s", "s0s", "b2a"]);
    assert_eq!(on_demand::evaluate(text).unwrap().routes, ["c3b", "a1s", "s0s", "b2a"]);
}
