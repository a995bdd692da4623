/**
 * Strongly connected components, each after all those that it reaches (Tarjan, 1972).
 * `successors` has one list per node.
 */
export function stronglyConnectedComponents(successors: readonly (readonly number[])[]): number[][] {
  const components: number[][] = [];
  const order = new Int32Array(successors.length);
  const lowest = new Int32Array(successors.length);
  const nextEdge = new Int32Array(successors.length);
  const assigned = new Uint8Array(successors.length);
  const unassigned: number[] = [];
  let visited = 0;

  for (let root = 0; root < successors.length; root++) {
    if (order[root] > 0) continue;
    const path = [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (order[node] === 0) {
        order[node] = lowest[node] = ++visited;
        unassigned.push(node);
      }
      if (nextEdge[node] < successors[node].length) {
        const next = successors[node][nextEdge[node]];
        if (order[next] === 0) {
          path.push(next);
          continue;
        }
        if (!assigned[next]) lowest[node] = Math.min(lowest[node], lowest[next]);
        nextEdge[node]++;
        continue;
      }
      path.pop();
      if (lowest[node] < order[node]) continue;
      const component = unassigned.splice(unassigned.lastIndexOf(node));
      for (const member of component) assigned[member] = 1;
      components.push(component);
    }
  }
  return components;
}

export function isCyclic(component: readonly number[], successors: readonly (readonly number[])[]): boolean {
  return component.length > 1 || successors[component[0]].includes(component[0]);
}

export function emptyLists<Item>(count: number): Item[][] {
  return Array.from({ length: count }, () => []);
}
