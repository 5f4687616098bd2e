// Compiled against the installed package, as a user's TypeScript would be.
import { type Graph, type RenderOptions, type Viz, instance } from "gv";

const viz: Viz = await instance();
const graph: Graph = { edges: [{ tail: "a", head: "b", attributes: { label: { html: "<i>x</i>" } } }] };
const options: RenderOptions = { format: "svg", previous: viz.render(graph) };
const result = viz.render(graph, options);
export const text: string = result.status === "success" ? result.output : `${result.errors[0].place?.line}`;
export const element: SVGSVGElement = viz.renderSVGElement("graph {}");
// @ts-expect-error An edge needs a head.
viz.render({ edges: [{ tail: "a" }] });
