// Cytoscape restyles and draws one element at a time, at a cost that suits a picture that rarely
// changes. Here every step recolours every node, so the plain nodes and links, those without a
// class, take a shorter way. Their styles stay true, for exports and for everything else.

let thinning = 1; // the share of its styled width that a plain link or outline is drawn with

export function drawQuickly(cy) {
  const renderer = cy.renderer();
  renderer.drawLayeredElements = renderer.drawCachedElements = (context, elements) => {
    const [links, nodes, marked] = [[], [], []];
    for (const each of elements) {
      (each.classes().length ? marked : each.isEdge() ? links : nodes).push(each);
    }
    if (links.length) drawLinks(context, links);
    if (nodes.length) drawNodes(context, nodes);
    renderer.drawElements(context, marked);
  };
}

// Sets the datum and the style that is mapped from it, without the events that would restyle.
export function recolour(node, [red, green, blue]) {
  const style = node.pstyle("background-color");
  style.value = [red, green, blue];
  style.strValue = node.data().colour = `rgb(${red},${green},${blue})`;
}

// Scales every node and plain link by `factor`, in the same way. The overlay's own sizes stay.
export function resize(nodes, factor) {
  thinning = factor;
  for (const node of nodes) {
    const data = node.data();
    data.size = factor * (data.fullSize ??= data.size);
    for (const style of [node.pstyle("width"), node.pstyle("height")]) {
      if (!style.bypass) style.value = style.pfValue = data.size;
    }
  }
}

export const linkWidth = (link) =>
  link.numericStyle("width") * (link.classes().length ? 1 : thinning);

// The tip and the two corners of an arrow that ends on the rim of a node at `to`.
export function arrowHead(from, to, radius, length) {
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const moved = ({ x, y }, by, turn = 0) =>
    ({ x: x + by * Math.cos(angle + turn), y: y + by * Math.sin(angle + turn) });
  const tip = moved(to, radius);
  return [tip, moved(tip, length, -0.42), moved(tip, length, 0.42)];
}

export function redraw(cy) {
  cy.renderer().redrawHint("eles", true);
  cy.forceRender();
}

function drawLinks(context, links) {
  const [sample] = links;
  const arrows = sample.style("target-arrow-shape") !== "none";
  context.save();
  context.strokeStyle = context.fillStyle = sample.style("line-color");
  context.globalAlpha = sample.numericStyle("opacity");
  context.lineWidth = linkWidth(sample);
  for (const link of links) {
    const [from, to] = [link.source().position(), link.target().position()];
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
    context.stroke();
    if (arrows) drawArrow(context, from, to, link.target().data("size") / 2);
  }
  context.restore();
}

function drawArrow(context, from, to, radius) {
  context.beginPath();
  arrowHead(from, to, radius, 7 * context.lineWidth).forEach(({ x, y }) => context.lineTo(x, y));
  context.fill();
}

function drawNodes(context, nodes) {
  const border = nodes[0].numericStyle("border-width") * thinning;
  context.strokeStyle = nodes[0].style("border-color");
  context.lineWidth = border;
  for (const node of nodes) {
    const { x, y } = node.position();
    context.fillStyle = node.pstyle("background-color").strValue;
    context.beginPath();
    context.arc(x, y, node.data("size") / 2, 0, 2 * Math.PI);
    context.fill();
    if (border) context.stroke();
  }
}
