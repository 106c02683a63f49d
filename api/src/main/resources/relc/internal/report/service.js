// Who is cut off without a component. Ids run through the nodes, links, risks and devices.
const net = JSON.parse(document.getElementById('network').textContent);
const NODES = net.points.length, RISKS = NODES + net.links.length, DEVICES = RISKS + net.risks.length;
const ends = link => net.links[link - NODES], isOneWay = link => net.oneWay[link - NODES] === '1';
const ties = new Set(net.ties), linksAt = net.points.map(() => []);
net.links.forEach((pair, i) => pair.forEach(node => linksAt[node].push(NODES + i)));

const Service = (() => {
  const absent = new Set(net.absent);

  /** Marks the nodes that some sources reach, breadth first. */
  function reach([sources, backward, hops], down, tiesOpen) {
    const seen = new Uint8Array(NODES), works = id => !down.has(id) && !absent.has(id);
    let layer = sources.filter(works);
    layer.forEach(node => { seen[node] = 1; });
    for (let left = hops || Infinity; left > 0 && layer.length > 0; left--) {
      const next = [];
      for (const node of layer) {
        for (const link of linksAt[node]) {
          const [from, to] = ends(link), other = from === node ? to : from;
          const against = isOneWay(link) && backward !== null && (from === node) === backward;
          if (seen[other] || against || !works(link) || !works(other) || (tiesOpen && ties.has(link))) continue;
          seen[other] = 1;
          next.push(other);
        }
      }
      layer = next;
    }
    return seen;
  }

  /** A fault also darkens all that is supplied only through its zone while the ties are open. */
  function served(search, down, faulted) {
    if (!faulted) return reach(search, down, false);
    const supply = search.slice(0, 2), before = reach(supply, new Set(), true), after = reach(supply, down, true);
    return reach(search, new Set([...down, ...[...before.keys()].filter(node => before[node] && !after[node])]), false);
  }

  /** Returns a search from the part that holds most of some nodes. */
  function fromLargest(members, down) {
    let best = {size: -1, node: members[0]};
    for (let left = members; left.length > Math.max(0, best.size);) {
      const seen = reach([[left[0]], null], down, false), rest = left.slice(1).filter(node => !seen[node]);
      const size = seen[left[0]] ? left.length - rest.length : 0;
      if (size > best.size) best = {size, node: left[0]};
      left = rest;
    }
    return [[best.node], null, 0, members];
  }

  /** Returns the rows that are served with nothing down, and those of them that are lost. */
  function losses(service, down, faulted) {
    const all = [], lost = [];
    for (const search of service.searches ?? [fromLargest(service.members, down)]) {
      const before = reach(search, new Set(), false), after = served(search, down, faulted);
      for (const row of search[3]) {
        const [node, weight] = Array.isArray(row) ? row : [row, 1];
        if (before[node]) all.push({node, weight, sources: search[0]});
        if (before[node] && !after[node]) lost.push(all.at(-1));
      }
    }
    return {down, all, lost};
  }

  /** Returns the components that share a zone with some others. */
  function zoneOf(zones, ids) {
    const hit = new Set(ids.map(id => zones[id]));
    return new Set(zones.length === 0 ? ids : [...zones.keys()].filter(id => hit.has(zones[id])));
  }

  /** Returns the losses until a component is repaired, and before that those until it is isolated. */
  function without(service, id) {
    if (id >= DEVICES || absent.has(id) || !(service.searches ?? service.members)) return [];
    const repair = losses(service, zoneOf(net.isolation, id < RISKS ? [id] : net.risks[id - RISKS]), false);
    return net.trips[id] === '1' ? [losses(service, zoneOf(net.protection, [id]), true), repair] : [repair];
  }

  return {without};
})();
