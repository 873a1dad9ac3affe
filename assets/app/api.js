// Follow the reply to a request, from the server or from Python in the browser: see
// viz/backend/replies.py.

function sentence(text) {
  // A message may begin with a file's name or a symbol, which must keep its case.
  const start = /^\S*[.:]|^[^a-z]/.test(text) ? text : text[0].toUpperCase() + text.slice(1);
  return `${start}.`;
}

/**
 * Resolves to the reply's JSON text. Every failure is an Error with a message for the user. Its
 * `readings` are the [description, options] of each way to read an ambiguous table, and its `table`
 * has the first rows of one that was not read.
 *
 * `backend.send` calls `hear` with each line of the reply, and always ends with a last one.
 */
export async function ask(backend, request, { signal, onProgress } = {}) {
  let last = null;
  const hear = (line) => {
    const tab = line.indexOf("\t");
    const [word, text] = [line.slice(0, tab), line.slice(tab + 1)];
    if (word !== "progress") last ??= { word, text };
    else if (!signal?.aborted) onProgress?.(text);
  };
  await backend.send(JSON.stringify(request), hear, signal);
  if (signal?.aborted) last = { text: "cancelled" };
  if (last.word === "done") return last.text;
  const [message, ...rest] = last.text.split("\v");
  const parts = rest
    .map((line) => line.split("\t"))
    .map(([, what, json]) => [what, JSON.parse(json)]);
  const [readings, table] = [parts.filter(([what]) => what), parts.find(([what]) => !what)?.[1]];
  throw Object.assign(new Error(sentence(message)), { readings, table });
}
