"use strict";
const byId = (id) => document.getElementById(id);
const { stops, arrows } = JSON.parse(byId("data").textContent);
const map = byId("map");
const MOST_NAMES = 300;

// The point of the drawing that is in the middle, and the pixels to one of its units.
const view = { x: 0, y: 0, scale: 1 };
let wholeScale = 1;
let chosen = null;

const onScreen = (x, y) => [
  (x - view.x) * view.scale + map.clientWidth / 2,
  (y - view.y) * view.scale + map.clientHeight / 2,
];

function draw() {
  const [width, height] = [map.clientWidth / view.scale, map.clientHeight / view.scale];
  map.setAttribute("viewBox", `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);
  const seen = ([x, y]) => 2 * Math.abs(x - view.x) < width && 2 * Math.abs(y - view.y) < height;
  const visible = stops.filter(seen);
  byId("heads").setAttribute("d", arrows.map(head).join(""));
  const [cx, cy] = chosen ? onScreen(...chosen) : [0, 0];
  assign(byId("chosen"), { cx, cy, r: chosen ? 10 : 0 });
  writeNames([...(chosen ? [chosen] : []), ...(visible.length > 10 * MOST_NAMES ? [] : visible)]);
}

function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}

// An arrow's head is in its middle, if there is room for one.
function head([x0, y0, x1, y1]) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length * view.scale < 25) return "";
  const [x, y] = onScreen((x0 + x1) / 2, (y0 + y1) / 2);
  const [u, v] = [(4 * (x1 - x0)) / length, (4 * (y1 - y0)) / length];
  return `M${x - u - v} ${y - v + u}L${x + u} ${y + v} ${x - u + v} ${y - v - u}`;
}

// Each name that covers no other. Closer in, more of them fit.
function writeNames(candidates) {
  const taken = [];
  const labels = [];
  for (const [x, y, name] of candidates) {
    const [left, top] = onScreen(x, y);
    const width = 7 * name.length + 4;
    const inward = left + width + 8 > map.clientWidth;
    const from = inward ? left - 7 - width : left + 7;
    const covers = ([a, b, line]) => from < b && a < from + width && Math.abs(line - top) < 14;
    if (taken.some(covers)) continue;
    taken.push([from, from + width, top]);
    const label = document.createElementNS(map.namespaceURI, "text");
    assign(label, { x: left + (inward ? -7 : 7), y: top - 5, "text-anchor": inward ? "end" : "start" });
    label.textContent = name;
    if (labels.push(label) === MOST_NAMES) break;
  }
  byId("names").replaceChildren(...labels);
}

function showWhole() {
  const box = byId("drawing").getBBox();
  const room = (pixels, units) => Math.max(pixels - 110, pixels / 2) / Math.max(units, 1);
  wholeScale = Math.min(room(map.clientWidth, box.width), room(map.clientHeight, box.height));
  Object.assign(view, { x: 0, y: 0, scale: wholeScale });
  draw();
}

// The point so many pixels from the middle stays where it is.
function zoom(factor, right = 0, down = 0) {
  const scale = Math.min(Math.max(view.scale * factor, wholeScale / 4), wholeScale * 5000);
  view.x += right / view.scale - right / scale;
  view.y += down / view.scale - down / scale;
  view.scale = scale;
  draw();
}

function fromMiddle(event) {
  const box = map.getBoundingClientRect();
  return [event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2];
}

map.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(2 ** (-event.deltaY / (event.deltaMode ? 10 : 300)), ...fromMiddle(event));
}, { passive: false });
map.ondblclick = (event) => zoom(2, ...fromMiddle(event));

// One finger or the mouse drags, and two fingers pinch.
const pointers = new Map();
map.onpointerdown = (event) => {
  map.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, fromMiddle(event));
};
map.onpointerup = map.onpointercancel = (event) => pointers.delete(event.pointerId);
map.onpointermove = (event) => {
  const before = pointers.get(event.pointerId);
  if (!before) return;
  const now = fromMiddle(event);
  const other = [...pointers.values()].find((each) => each !== before);
  pointers.set(event.pointerId, now);
  if (other) {
    const apart = ([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
    return zoom(apart(now) / apart(before), ...other);
  }
  view.x -= (now[0] - before[0]) / view.scale;
  view.y -= (now[1] - before[1]) / view.scale;
  draw();
};

function choose(event) {
  const stop = stops[event.target.closest("tr[tabindex]")?.sectionRowIndex];
  if (!stop) return;
  chosen = stop;
  [view.x, view.y] = stop;
  view.scale = Math.max(view.scale, wholeScale * Math.sqrt(stops.length / 30));
  draw();
}

byId("stops").onclick = choose;
byId("stops").onkeydown = (event) => event.key === "Enter" && choose(event);
byId("closer").onclick = () => zoom(2);
byId("farther").onclick = () => zoom(0.5);
byId("whole").onclick = showWhole;
addEventListener("resize", draw);
showWhole();
