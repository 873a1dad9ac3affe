// Split the edges that are in just one of two sets into walks that alternate between the sets.

/**
 * `ends[e]` are an edge's two vertices, and `side(e)` is 1 or -1 for its set, or 0 to leave it out.
 * Returns { start, end, edges } for each walk. An open one cannot be extended at either end.
 */
export function alternatingWalks(ends, side) {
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
    const walk = { start, end: start, edges: [] };
    for (let wanted = first; ; wanted = -wanted) {
      const back = closed && walk.edges.length && walk.end === start && wanted === first;
      const e = back ? undefined : take(walk.end, wanted);
      if (e === undefined) return walk;
      used.add(e);
      walk.edges.push(e);
      walk.end = ends[e][0] === walk.end ? ends[e][1] : ends[e][0];
    }
  };
  const walks = [];
  for (const v of surplus.keys()) {
    while (surplus.get(v)) {
      const walk = follow(v, Math.sign(surplus.get(v)), false);
      surplus.set(v, surplus.get(v) - side(walk.edges[0]));
      surplus.set(walk.end, surplus.get(walk.end) - side(walk.edges.at(-1)));
      walks.push(walk);
    }
  }
  ends.forEach(([v], e) => {
    while (side(e) && !used.has(e)) walks.push(follow(v, side(e), true));
  });
  return walks;
}
