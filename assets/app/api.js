// Ask the server to run a job, and follow its stream: see viz/web/worker.py.

function sentence(text) {
  // A message may begin with a file's name or a symbol, which must keep its case.
  const start = /^\S*[.:]|^[^a-z]/.test(text) ? text : text[0].toUpperCase() + text.slice(1);
  return `${start}.`;
}

async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pieces = [];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const [first, ...rest] = chunk.value.split("\n");
    pieces.push(first);
    for (const next of rest) {
      yield pieces.join("");
      pieces = [next];
    }
  }
}

/**
 * Resolves to the reply's JSON text. Every failure is an Error with a message for the user. Its
 * `readings` are the [format, description] of each way to read an ambiguous table.
 */
export async function ask(base, request, { signal, onProgress } = {}) {
  let complaint = "the connection to the server was lost";
  try {
    const response = await fetch(new URL("api/run", base), {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(request),
      signal,
    });
    if (response.status === 413) complaint = "the file is larger than the server accepts";
    else if (!response.ok) complaint = `the server answered with error ${response.status}`;
    for await (const line of response.ok ? lines(response) : []) {
      const tab = line.indexOf("\t");
      const [word, text] = [line.slice(0, tab), line.slice(tab + 1)];
      if (word === "done") return text;
      if (word === "progress") onProgress?.(text);
      else complaint = text;
    }
  } catch {
    complaint = signal?.aborted ? "cancelled" : "the server cannot be reached";
  }
  const [message, ...readings] = complaint.split("\v");
  const error = new Error(sentence(message));
  throw Object.assign(error, { readings: readings.map((reading) => reading.split("\t")) });
}
