// Draws the map in the screen's own pixels, so that names and symbols keep their size at any zoom.
(() => {
  const byId = id => document.getElementById(id), svg = byId('map'), menu = byId('view');
  const [, , WIDTH, HEIGHT] = svg.getAttribute('viewBox').split(' ').map(Number);
  const ids = [...net.names.keys()], idOf = new Map(net.names.map((name, id) => [name, id]));
  const points = net.points.map(([x, y]) => [x / 100, y / 100]);
  const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const lengths = net.links.map(([a, b]) => gap(points[a], points[b])).sort((a, b) => a - b);
  const spacing = Math.min(lengths[lengths.length >> 1] || WIDTH, 0.6 * Math.sqrt(WIDTH * HEIGHT / NODES));
  const margin = points.reduce((least, [x]) => Math.min(least, x), WIDTH / 2 - 1);
  let view, ranked, width, height, whole, scale, centre, chosen = -1, stages = [], drawn = [], waiting = false;

  // Parallel links bend apart.
  const earlier = new Map(), bends = net.links.map(([from, to]) => {
    const key = Math.min(from, to) * NODES + Math.max(from, to), count = earlier.get(key) ?? 0;
    earlier.set(key, count + 1);
    return Math.ceil(count / 2) * (count % 2 ? -1 : 1) * Math.sign(to - from);
  });

  const look = id => view.looks[view.of[id]];
  const screen = node => [(points[node][0] - centre[0]) * scale + width / 2, (points[node][1] - centre[1]) * scale + height / 2];
  const lengthOf = link => gap(screen(ends(link)[0]), screen(ends(link)[1]));
  const swing = link => bends[link - NODES] * Math.min(0.25, 14 / lengthOf(link));
  const text = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;

  /** Returns the point a share of the way along a link, and a share of its length to one side. */
  function along(link, t, aside = 0) {
    const [x, y] = screen(ends(link)[0]), [u, v] = screen(ends(link)[1]), off = aside + 4 * t * (1 - t) * swing(link);
    return [x + t * (u - x) - off * (v - y), y + t * (v - y) + off * (u - x)];
  }

  function place(id) {
    if (id < NODES) return screen(id);
    if (id < RISKS) return along(id, 0.5);
    if (id < DEVICES) return place(net.risks[id - RISKS][0] ?? 0);
    const [link, node] = net.devices[id - DEVICES], near = ties.has(link) ? 0.5 : Math.min(0.35, 18 / lengthOf(link));
    return along(link, node === ends(link)[0] ? near : 1 - near);
  }

  function path(id, shape = 'h0') {
    if (id < NODES || id >= DEVICES) return `M${text(place(id))}${shape}`;
    if (id >= RISKS) return net.risks[id - RISKS].map(member => path(member)).join('');
    const [from, to] = ends(id), bend = bends[id - NODES], oneWay = isOneWay(id), wing = oneWay && Math.min(0.15, 6 / lengthOf(id));
    return `M${text(screen(from))}${bend ? `Q${text(along(id, 0.5, swing(id)))}` : ''} ${text(screen(to))}`
        + (oneWay ? `M${[[0.5 - wing, wing], [0.5 + wing, 0], [0.5 - wing, -wing]].map(at => text(along(id, ...at))).join(' ')}` : '');
  }

  function isInSight(id) {
    if (id >= RISKS) return id < DEVICES || isInSight(net.devices[id - DEVICES][0]);
    const [x, y] = screen(id < NODES ? id : ends(id)[0]), [u, v] = id < NODES ? [x, y] : screen(ends(id)[1]);
    return Math.max(x, u) > 0 && Math.min(x, u) < width && Math.max(y, v) > 0 && Math.min(y, v) < height;
  }

  function make(tag, attributes, textContent = '') {
    const element = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries(attributes).forEach(pair => element.setAttribute(...pair));
    element.textContent = textContent;
  }

  /** Returns the directions from a node, first those that its links leave most free. */
  function sides(id) {
    const toward = (linksAt[id] ?? []).map(link => points[ends(link)[0] + ends(link)[1] - id])
        .map(([x, y]) => Math.atan2(y - points[id][1], x - points[id][0]));
    const crowding = angle => toward.reduce((sum, other) => sum + Math.exp(2 * Math.cos(angle - other)), 0);
    return [3, 1, 0, 2].map(turn => turn * Math.PI / 2).sort((a, b) => crowding(a) - crowding(b));
  }

  /** Names the notable first, each on its freest side that has room. A small map names every node. */
  function label() {
    const nodes = drawn.filter(id => id < NODES).reverse(), few = nodes.length <= 80;
    const taken = few ? nodes.map(id => [...screen(id), 5]) : [];
    const named = nodes.filter(id => !net.roomy || look(id)[2] !== 'h0');
    const risks = drawn.filter(id => id >= RISKS && id < DEVICES && look(id)[0] > 1).reverse().slice(0, 8);
    for (const id of new Set([...drawn.filter(id => id === chosen), ...(few ? [...named, ...risks] : [...risks, ...named])])) {
      if (!few && look(id)[0] < 40 && id < NODES && taken.some(box => gap(box, screen(id)) < 90)) continue;
      const letters = [...net.names[id]], name = letters.length > 24 ? `${letters.slice(0, 23).join('')}…` : net.names[id];
      const half = 3.6 * name.length, [x, y] = place(id);
      const places = sides(id).map(angle =>
        [Math.max(half, Math.min(width - half, x + (half + 11) * Math.cos(angle))), y + 16 * Math.sin(angle), half]);
      const free = places.find(([u, v]) => taken.every(box => Math.abs(u - box[0]) >= half + box[2] || Math.abs(v - box[1]) >= 12));
      const box = free ?? (id === chosen || (net.roomy && id < NODES) ? places[0] : null);
      if (!box) continue;
      taken.push(box);
      make('text', {x: box[0], y: box[1] + 4, class: id === chosen ? 'chosen' : id < NODES ? '' : 'of-risk'}, name);
    }
  }

  function draw() {
    const fine = Math.max(net.roomy ? 0.7 : net.fineness * Math.min(1, Math.max(0.5, scale)), Math.min(net.roomy ? 1 : 0.9, spacing * scale / 30)), paths = new Map();
    drawn = ranked.filter(id => isInSight(id) && (id < DEVICES || fine >= 0.7 || look(id)[0] > 20 || id === chosen));
    drawn.forEach(id => paths.set(look(id)[1], (paths.get(look(id)[1]) ?? '') + path(id, look(id)[2])));
    svg.replaceChildren();
    svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
    svg.style.cssText = `--fine: ${fine}; touch-action: ${scale > whole ? 'none' : 'pan-y'}`;
    const outline = (css, some) => make('path', {class: css, d: [...some].map(id => path(id)).join('')});
    if (chosen >= 0) outline('out', new Set([chosen, ...stages.at(-1)?.down ?? []]));
    paths.forEach((d, css) => make('path', {class: css, d}));
    const r = fine < 0.7 ? 3 : 11, ring = `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    stages.forEach(({lost}, i) =>
      make('path', {class: i + 1 < stages.length ? 'lost briefly' : 'lost', d: lost.map(({node}) => path(node, ring)).join('')}));
    label();
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(() => { waiting = false; draw(); });
    waiting = true;
  }

  function fit(room = svg.parentElement.clientWidth || WIDTH) {
    width = room;
    scale = whole = Math.min(1, (width - 50) / (WIDTH - 2 * margin));
    height = Math.max(220, Math.round((HEIGHT - 60) * scale + 60));
    centre = [WIDTH / 2, HEIGHT / 2];
    draw();
  }

  /** Zooms about a point of the screen, which stays where it is. */
  function zoom(factor, [x, y] = [width / 2, height / 2]) {
    const next = Math.max(whole, Math.min(2000, scale * factor)), shift = 1 / scale - 1 / next;
    centre = next === whole ? [WIDTH / 2, HEIGHT / 2] : [centre[0] + (x - width / 2) * shift, centre[1] + (y - height / 2) * shift];
    scale = next;
    redraw();
  }

  function sentence(service, {all, lost}) {
    const pairs = service.searches?.length > 1, count = number => Number(number.toPrecision(6)).toLocaleString('en');
    const list = (names, most) => names.slice(0, most).join(', ') + (names.length > most ? ` and ${count(names.length - most)} more` : '');
    const sources = row => list(row.sources.map(node => net.names[node]), 3);
    if (lost.length === 0) return service.whole ? 'no one loses service.' : 'no one is cut off.';
    const weight = rows => count(rows.reduce((sum, row) => sum + row.weight, 0));
    const verb = service.whole && !service.members ? (lost.length > 1 ? 'lose service' : 'loses service')
        : `${lost.length > 1 ? 'are' : 'is'} cut off${service.members ? ' from the rest' : pairs ? '' : ` from ${sources(lost[0])}`}`;
    const names = list(lost.map(row => (pairs ? `${sources(row)} → ` : '') + net.names[row.node]), 12);
    if (all.length === 1) return `${names} ${verb}.`;
    const weights = all.some(row => row.weight !== 1) ? ` (${service.weight || 'weight'}: ${weight(lost)} of ${weight(all)})` : '';
    return `${count(lost.length)} of ${count(all.length)} ${pairs ? 'connections' : 'nodes'} ${verb}${weights}: ${names}.`;
  }

  function choose(id) {
    const service = net.services[view.service], lines = [];
    chosen = id;
    stages = id < 0 ? [] : Service.without(service, id);
    if (id >= 0) {
      const over = ids.slice(RISKS, DEVICES).filter(risk => net.risks[risk - RISKS].includes(id));
      lines.push(`${id < NODES ? 'Node ' : id < RISKS ? 'Link ' : id < DEVICES ? 'Shared risk ' : ''}${net.names[id]}`, look(id)[3]);
      const when = stages.length > 1 ? ['Until a fault here is isolated (dashed rings),', 'Then, until it is repaired (solid rings),']
          : [id < RISKS ? 'While it is down,' : 'While it strikes,'];
      stages.forEach((stage, i) => lines.push(`${when[i]} ${sentence(service, stage)}`));
      if (stages.length > 0 && !service.whole) lines.push('This measure asks for more than a connection, so service can be lost even where no one is cut off.');
      for (const risk of over.slice(0, 5)) {
        const [stage] = Service.without(service, risk);
        lines.push(`It goes down with the shared risk ${net.names[risk]}${stage ? `; then ${sentence(service, stage)}` : '.'} ${look(risk)[3]}`);
      }
    }
    byId('told').replaceChildren(...(id < 0 ? ['Click a node or a link for more. Drag to move; pinch, or scroll with Ctrl, to zoom.'] : lines)
        .filter(line => line).map(textContent => Object.assign(document.createElement('p'), {textContent})));
    byId('told').className = id < 0 ? 'idle' : '';
  }

  /** Colours the isolation zones greedily, so that neighbours differ where six colours suffice. */
  function withZones({looks, of, service}) {
    const zone = id => net.isolation[id], colours = new Map(), beside = new Map(net.isolation.map(own => [own, []]));
    linksAt.forEach((links, node) => links.forEach(link => {
      beside.get(zone(node)).push(zone(link));
      beside.get(zone(link)).push(zone(node));
    }));
    beside.forEach((others, own) => colours.set(own,
        [0, 1, 2, 3, 4, 5].map(k => (own + k) % 6).find(k => others.every(other => colours.get(other) !== k)) ?? 0));
    const tinted = id => looks[of[id]].map((part, i) => i === 1 && part && id < RISKS ? `${part} z${colours.get(zone(id))}` : part);
    return {looks: ids.map(tinted), of: ids, service};
  }

  function show() {
    view = menu.selectedIndex === net.zoneView ? withZones(net.views[net.zoneView]) : net.views[menu.selectedIndex];
    ranked = ids.filter(id => look(id)[1]).sort((a, b) => look(a)[0] - look(b)[0]);
    document.querySelectorAll('.map figcaption').forEach((legend, i) => { legend.hidden = i !== menu.selectedIndex; });
    document.querySelectorAll('.panel').forEach((panel, i) => panel.classList.toggle('other', i !== menu.selectedIndex));
    choose(chosen);
  }

  function goTo(id) {
    const [x, y] = place(id);
    if (!net.roomy || scale > whole) {
      centre = [centre[0] + (x - width / 2) / scale, centre[1] + (y - height / 2) / scale];
      scale = Math.max(scale, Math.min(2000, 30 / spacing));
    }
    choose(id);
    draw();
  }

  /** Returns the component nearest to a point; nodes and devices win over the links that they lie on. */
  function nearest(point) {
    let best = -1, least = 14;
    for (const id of drawn.filter(id => id < RISKS || id >= DEVICES)) {
      let distance = gap(point, place(id)) - (look(id)[0] >= 40 ? 9 : id < NODES ? 5 : 2);
      if (id >= NODES && id < RISKS) {
        const [x, y] = along(id, 0), [u, v] = along(id, 1);
        const t = ((point[0] - x) * (u - x) + (point[1] - y) * (v - y)) / ((u - x) ** 2 + (v - y) ** 2 || 1);
        distance = gap(point, along(id, Math.max(0, Math.min(1, t))));
      }
      if (distance < least) [best, least] = [id, distance];
    }
    return best;
  }

  const pointers = new Map();
  const at = event => [event.clientX - svg.getBoundingClientRect().left, event.clientY - svg.getBoundingClientRect().top];
  let moved = 0;
  svg.onpointerdown = event => {
    moved = 0;
    pointers.set(event.pointerId, at(event));
    svg.setPointerCapture(event.pointerId);
  };
  svg.onpointerup = svg.onpointercancel = event => pointers.delete(event.pointerId);
  svg.onpointermove = event => {
    const last = pointers.get(event.pointerId), now = at(event);
    if (!last) return;
    const other = [...pointers.values()].find(point => point !== last);
    pointers.set(event.pointerId, now);
    moved += gap(last, now);
    if (!other) centre = [centre[0] - (now[0] - last[0]) / scale, centre[1] - (now[1] - last[1]) / scale];
    zoom(other ? gap(now, other) / (gap(last, other) || 1) : 1, other);
  };
  svg.onclick = event => {
    if (moved > 6) return;
    choose(nearest(at(event)));
    draw();
  };
  svg.addEventListener('wheel', event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 60)), at(event));
  }, {passive: false});
  byId('in').onclick = () => zoom(2);
  byId('out').onclick = () => zoom(0.5);
  byId('all').onclick = () => fit();
  menu.onchange = () => { show(); draw(); };

  const matches = () => ids.filter(id => net.names[id].toLowerCase().includes(byId('find').value.trim().toLowerCase()));
  byId('find').oninput = () => byId('matches').replaceChildren(...matches().slice(0, 20).map(id => new Option(net.names[id])));
  byId('find').onchange = ({target}) => {
    const id = idOf.get(target.value) ?? matches()[0];
    if (id === undefined) byId('told').textContent = 'No component has such a name.';
    else if (target.value) goTo(id);
  };

  addEventListener('beforeprint', () => scale === whole && fit(WIDTH));
  addEventListener('afterprint', () => scale === whole && fit());
  addEventListener('resize', () => svg.parentElement.clientWidth !== width && !matchMedia('print').matches && fit());
  addEventListener('DOMContentLoaded', () => {
    byId('controls').hidden = byId('told').hidden = false;
    svg.classList.add('live');
    show();
    fit();
    const jump = action => () => { action(); byId('controls').scrollIntoView(); };
    document.querySelectorAll('.to-map').forEach((button, i, all) => {
      button.hidden = false;
      button.onclick = jump(() => { menu.selectedIndex = menu.length - all.length + i; menu.onchange(); });
    });
    for (const cell of document.querySelectorAll('.rows td:first-child, .panel > .bars:first-of-type td:first-child')) {
      if (!idOf.has(cell.textContent)) continue;
      cell.className = 'named';
      cell.onclick = jump(() => goTo(idOf.get(cell.textContent)));
    }
  });
})();
