// Split the edges that are in just one of two sets into walks that alternate between the sets.

/**
 * `ends[e]` are an edge's two vertices, and `side(e)` is 1 or -1 for its set, or 0 to leave it out.
 * Returns { start, end, edges } for each walk. An open one cannot be extended at either end.
 */
export function alternatingTrails(ends, side) {
  const unused = new Map(); // "vertex side" → edges
  const surplus = new Map();
  ends.forEach((pair, e) => {
    for (const v of side(e) ? pair : []) {
      const key = `${v} ${side(e)}`;
      if (!unused.has(key)) unused.set(key, []);
      unused.get(key).push(e);
      surplus.set(v, (surplus.get(v) ?? 0) + side(e));
    }
  });
  const used = new Set();
  const take = (v, wanted) => {
    const edges = unused.get(`${v} ${wanted}`) ?? [];
    while (used.has(edges.at(-1))) edges.pop();
    return edges.pop();
  };
  const follow = (start, first, closed) => {
    const trail = { start, end: start, edges: [] };
    for (let wanted = first; ; wanted = -wanted) {
      const back = closed && trail.edges.length && trail.end === start && wanted === first;
      const e = back ? undefined : take(trail.end, wanted);
      if (e === undefined) return trail;
      used.add(e);
      trail.edges.push(e);
      trail.end = ends[e][0] === trail.end ? ends[e][1] : ends[e][0];
    }
  };
  const trails = [];
  for (const v of surplus.keys()) {
    while (surplus.get(v)) {
      const trail = follow(v, Math.sign(surplus.get(v)), false);
      surplus.set(v, surplus.get(v) - side(trail.edges[0]));
      surplus.set(trail.end, surplus.get(trail.end) - side(trail.edges.at(-1)));
      trails.push(trail);
    }
  }
  ends.forEach(([v], e) => {
    while (side(e) && !used.has(e)) trails.push(follow(v, side(e), true));
  });
  return trails;
}
