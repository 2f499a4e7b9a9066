// The floor plan: every core of the chip, the layers that each holds, and the load on the links.

const IDLE = "#e4e4e4";
const LINK = "#333";
const SLOWEST = { fill: "none", stroke: INK, lineWidth: 2 };

// The share of a tile's pitch that its cores cover. Links run in the rest.
const TILE_SHARE = 0.62;

// With more tiles than this along a side, the part in use gets a figure of its own.
const MOST_CLEAR_TILES = 24;

// Returns shapes of the chart library for the tiles in `view`, at `pitch` pixels each. North is up.
function floorShapes(floor, view, pitch, left, top, fillsOf) {
  const columns = Math.ceil(Math.sqrt(floor.cores_per_tile));
  const rows = Math.ceil(floor.cores_per_tile / columns);
  const side = (TILE_SHARE * pitch) / columns;
  const gap = Math.min(1.5, side / 8);
  const centre = (x, y) => [left + (x - view.x + 0.5) * pitch, top + (view.y + view.height - y - 0.5) * pitch];
  const inView = (x, y) => x >= view.x && x < view.x + view.width && y >= view.y && y < view.y + view.height;
  const square = (x, y, core) => {
    const [atX, atY] = centre(x, y);
    return { x: atX + side * ((core % columns) - columns / 2) + gap / 2, y: atY + side * (Math.floor(core / columns) - rows / 2) + gap / 2, width: side - gap, height: side - gap };
  };
  const taken = new Set([...floor.cores.map(({ x, y, core }) => [x, y, core]), ...(floor.absent ?? [])].map(String));
  const idle = [];
  for (let tile = 0; tile < view.width * view.height; tile++) {
    const [x, y] = [view.x + (tile % view.width), view.y + Math.floor(tile / view.width)];
    for (let core = 0; core < floor.cores_per_tile; core++) {
      if (!taken.has(String([x, y, core]))) idle.push(square(x, y, core));
    }
  }
  const cores = floor.cores.flatMap((core) => {
    const whole = square(core.x, core.y, core.core);
    let x = whole.x;
    return fillsOf(core).map(([fill, share]) => {
      x += share * whole.width;
      return { type: "rect", shape: { ...whole, x: x - share * whole.width, width: share * whole.width }, style: { fill }, tooltip: { formatter: () => tip(describeCore(floor, core)) } };
    });
  });
  const marks = floor.slowest ? [{ type: "rect", silent: true, shape: square(floor.slowest.x, floor.slowest.y, floor.slowest.core), style: SLOWEST }] : [];
  const busiest = largest(floor.links.map((link) => link[4]));
  const links = floor.links.filter(([x, y]) => inView(x, y)).map(([x, y, toX, toY, flits]) => {
    // A link that wraps around a torus leaves by the far side.
    const way = (step) => (Math.abs(step) > 1 ? -Math.sign(step) : step);
    const [alongX, alongY] = [way(toX - x), -way(toY - y)];
    const [atX, atY] = centre(x, y);
    const half = linkPixels(flits / busiest, pitch) / 2;
    // Each direction keeps to its own right.
    const point = (along, across) => [atX + along * pitch * alongX - (across + 0.13 * pitch) * alongY, atY + along * pitch * alongY + (across + 0.13 * pitch) * alongX];
    const [start, neck, end, head] = [TILE_SHARE / 2 + 0.02, 0.88 - TILE_SHARE / 2, 0.98 - TILE_SHARE / 2, half + 0.035 * pitch];
    const points = [point(start, -half), point(neck, -half), point(neck, -head), point(end, 0), point(neck, head), point(neck, half), point(start, half)];
    return { type: "polygon", shape: { points }, style: { fill: LINK }, tooltip: { formatter: () => tip([`(${x}, ${y}) to (${toX}, ${toY})`, counted(flits, "flit")]) } };
  });
  return [squares(idle, IDLE), ...chipOutlines(floor, view, pitch, left, top), ...cores, ...marks, ...links];
}

const linkPixels = (share, pitch) => pitch * (0.008 + 0.13 * share);

// A board has too many idle cores to give each a shape of its own.
const Squares = echarts.graphic.extendShape({
  shape: { all: [] },
  buildPath: (path, { all }) => all.forEach(({ x, y, width, height }) => path.rect(x, y, width, height)),
});
echarts.graphic.registerShape("squares", Squares);
const squares = (all, fill) => ({ type: "squares", silent: true, shape: { all }, style: { fill } });

function chipOutlines(floor, view, pitch, left, top) {
  const [width, height] = [floor.chip_width ?? floor.width, floor.chip_height ?? floor.height];
  const outlines = [];
  for (let x = view.x - (view.x % width); x < view.x + view.width; x += width) {
    for (let y = view.y - (view.y % height); y < view.y + view.height; y += height) {
      const [fromX, toX] = [Math.max(x, view.x) - view.x, Math.min(x + width, view.x + view.width) - view.x];
      const [fromY, toY] = [Math.max(y, view.y) - view.y, Math.min(y + height, view.y + view.height) - view.y];
      const shape = { x: left + fromX * pitch, y: top + (view.height - toY) * pitch, width: (toX - fromX) * pitch, height: (toY - fromY) * pitch };
      outlines.push({ type: "rect", silent: true, shape, style: { fill: "none", stroke: "#999" } });
    }
  }
  return outlines;
}

function describeCore(floor, core) {
  return [capital(core.name), energy(core.energy_pj), ...(core.layers ?? []).map(([layer, neurons]) => `${floor.layers[layer]}: ${counted(neurons, "neuron")}`)];
}

// Returns how cores are filled, as colours with their shares, and the legend of that.
function floorColours(floor, byLayer) {
  if (!byLayer) {
    const most = largest(floor.cores.map((core) => core.energy_pj)) || 1;
    return {
      fillsOf: (core) => [[shade(core.energy_pj / most), 1]],
      entries: [0, 0.25, 0.5, 0.75, 1].map((share) => ({ name: energy(share * most), fill: shade(share) })),
    };
  }
  const holding = floor.layers.map(() => 0);
  floor.cores.forEach(({ layers }) => layers.forEach(([layer]) => holding[layer]++));
  return {
    fillsOf: ({ layers }) => layers.map(([layer, neurons]) => [colour(layer), neurons / sum(layers.map((own) => own[1]))]),
    entries: floor.layers.map((name, layer) => ({ name: `${name} (${counted(holding[layer], "core")})`, fill: colour(layer) })).filter((_, layer) => holding[layer]),
  };
}

function floorLayout(floor, view, idleCores, byLayer, width) {
  const { fillsOf, entries } = floorColours(floor, byLayer);
  const key = legend([
    ...entries,
    ...(idleCores ? [{ name: `idle (${counted(idleCores, "core")})`, fill: IDLE }] : []),
    ...(floor.slowest ? [{ name: "most often last: " + floor.slowest.name, ...SLOWEST }] : []),
  ], width);
  const left = 28 + widthOf(number(view.y + view.height));
  const pitch = Math.min(104, (width - left - 10) / view.width, 620 / view.height);
  const [right, bottom] = [left + view.width * pitch, key.height + view.height * pitch];
  const ticks = (first, count, pixels) => {
    const every = 2 ** Math.max(0, Math.ceil(Math.log2(pixels / pitch)));
    return Array.from({ length: count }, (_, index) => index).filter((index) => (first + index) % every === 0);
  };
  const busiest = largest(floor.links.map((link) => link[4]));
  const thickest = linkPixels(1, pitch);
  const scale = busiest ? [
    { type: "rect", silent: true, shape: { x: 2, y: bottom + 54 - thickest / 2, width: 24, height: thickest }, style: { fill: LINK } },
    label(`busiest link: ${counted(busiest, "flit")}`, 32, bottom + 46),
  ] : [];
  return {
    height: bottom + (busiest ? 66 : 44),
    graphic: [
      ...key.graphic, ...floorShapes(floor, view, pitch, left, key.height, fillsOf), ...scale,
      ...ticks(view.x, view.width, 32).map((x) => label(String(view.x + x), left + (x + 0.5) * pitch, bottom + 4, { align: "center" })),
      ...ticks(view.y, view.height, 18).map((y) => label(String(view.y + y), left - 6, bottom - (y + 0.5) * pitch, { align: "right", verticalAlign: "middle" })),
      label("Tile x", (left + right) / 2, bottom + 23, { align: "center" }),
      { ...label("Tile y", 1, Math.max(key.height + 18, (key.height + bottom) / 2), { align: "center" }), rotation: Math.PI / 2 },
    ],
  };
}

function partInUse(floor) {
  const tiles = [...floor.cores.map(({ x, y }) => [x, y]), ...floor.links];
  const [x, y] = [0, 1].map((index) => tiles.reduce((low, tile) => Math.min(low, tile[index]), Infinity));
  const [lastX, lastY] = [0, 1].map((index) => largest(tiles.map((tile) => tile[index])));
  return { x, y, width: lastX - x + 1, height: lastY - y + 1 };
}

function floorPlan(result, suffix) {
  const { summary, charts } = result;
  const floor = { ...charts.floor, slowest: summary.chip_time_ns > 0 && charts.floor.cores.find(({ name }) => name === paceOf(result)?.bottlenecks[0]?.at) };
  const all = floor.width * floor.height * floor.cores_per_tile - (floor.absent?.length ?? 0);
  const unloaded = summary.timing === "none" ? "A run without timing counts no link's load."
    : floor.layers || summary.timing === "cycle" ? "No spike passes between tiles." : "This result was stored without the links' load.";
  const caption = `The network uses ${number(floor.cores.length)} of ${counted(all, "core")}. Spikes enter and leave at tile (0, 0). ` +
    (floor.links.length ? "An arrow is a link between tiles, as wide as its load." : unloaded);
  const figures = [["Floor plan", caption, { x: 0, y: 0, width: floor.width, height: floor.height }, all - floor.cores.length]];
  if (floor.cores.length && Math.max(floor.width, floor.height) > MOST_CLEAR_TILES) {
    const used = partInUse(floor);
    if (2 * Math.max(used.width, used.height) <= Math.max(floor.width, floor.height)) figures.push(["Floor plan of the part in use", "", used, 0]);
  }
  for (const [title, words, view, idleCores] of figures) {
    const part = section(title + suffix, words);
    let byLayer = Boolean(floor.layers);
    if (byLayer) {
      choice(add(part, "div", undefined, "controls"), "Colour by", [["layer", "Layer"], ["energy", "Dynamic energy of a core"]], "layer", (chosen) => {
        byLayer = chosen === "layer";
        draw();
      });
    }
    const draw = chart(part, (width) => floorLayout(floor, view, idleCores, byLayer, width));
  }
}
