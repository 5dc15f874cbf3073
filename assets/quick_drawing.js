// Cytoscape restyles and draws one element at a time, at a cost that suits a picture that rarely
// changes. Here every step recolours every node, so the plain nodes and links, those without a
// class, take a shorter way. Their styles stay true, for exports and for everything else.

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
  context.lineWidth = sample.numericStyle("width");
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
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const length = 7 * context.lineWidth;
  const tip = { x: to.x + radius * Math.cos(angle), y: to.y + radius * Math.sin(angle) };
  context.beginPath();
  context.moveTo(tip.x, tip.y);
  for (const side of [angle - 0.42, angle + 0.42]) {
    context.lineTo(tip.x + length * Math.cos(side), tip.y + length * Math.sin(side));
  }
  context.fill();
}

function drawNodes(context, nodes) {
  const border = nodes[0].numericStyle("border-width");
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
