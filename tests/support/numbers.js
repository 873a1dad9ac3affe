// After some keys, every number that the stage or a panel gives, as [what, where, number].
(keys) => {
  const found = [];
  const one = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const press = (command, value) => one(`[data-command=${command}][data-value=${value}]`).click();
  const choose = (selector, value) => {
    one(selector).value = value;
    one(selector).dispatchEvent(new Event("change", { bubbles: true }));
  };
  const note = (what, where, text, pattern = /^(.*)$/) => {
    const number = pattern.exec(text ?? "")?.[1];
    if (number && !number.includes("…")) found.push([what, where, number]);
  };
  const name = (id) => `B${/B(\d+)/.exec(id)[1]}`;
  const NUMBER = "(−?\\d+(?:\\.\\d+)?…?)";
  const [Y, Z] = ["y", "z"].map((symbol) => new RegExp(`\\b${symbol} = ${NUMBER}`));
  press("panel", "breakpoints"); // the cheapest to keep up
  for (const key of keys)
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const ended = one("[data-story=result]") && one("[data-choice=units]").disabled;

  for (const view of all("[data-command=view]:not([hidden])").map((it) => it.dataset.value)) {
    press("view", view);
    choose("[data-choice=numbers]", "y");
    if (one("[data-choice=units]").disabled && !ended) continue; // it has units of its own
    for (const it of all('[data-note^="y "]'))
      note(`y v${it.dataset.note.slice(2)}`, view, it.textContent);
    for (const it of all(".note.tag:not(.gone), [data-node]")) {
      const text = [...it.querySelectorAll("text")].map((line) => line.textContent).join(" ");
      note(`z ${name(text)}`, view, text, Z);
    }
  }
  press("view", "blowup");
  for (const numbers of ["weight", "slack"]) {
    choose("[data-choice=numbers]", numbers);
    for (const it of all('[data-note^="edge "]')) {
      const e = Number(it.dataset.note.slice(5));
      note(`${numbers} ${ended ? `E${Math.floor(e / 3)}` : `e${e}`}`, "blowup", it.textContent);
    }
  }

  press("mode", "watch");
  press("panel", "blossoms");
  for (const row of all(".blossom-tree li"))
    note(`z ${name(row.textContent)}`, "Blossoms", row.textContent, Z);
  press("panel", "proof");
  for (const term of ended ? all(".term-group:first-of-type [data-about]") : [])
    note(
      `y ${term.dataset.about}`,
      "Proof",
      term.firstChild.textContent,
      new RegExp(`× \\(?${NUMBER}`),
    );

  press("mode", "debug");
  press("panel", "tables");
  const subjects = [];
  for (const table of ["vertices", "edges", "blossoms"]) {
    choose("[data-part=table-of]", table);
    const columns = all("[data-part=table] thead button").map((it) => it.dataset.value);
    all("[data-part=table] tbody tr").forEach((row, k) => {
      const { reference } = row.querySelector("a").dataset;
      const subject = table === "blossoms" ? row.cells[0].textContent : reference;
      for (const [j, column] of columns.entries())
        note(`${column} ${subject}`, "Tables", row.cells[j].textContent);
      if (k < 2) subjects.push([reference, subject]);
    });
  }
  press("panel", "inspector");
  for (const [reference, subject] of subjects) {
    choose("[data-part=subject]", reference);
    const texts = {
      Inspector: one("[data-part=facts]"),
      History: one(".history [aria-current]")?.lastChild,
    };
    for (const [where, { textContent: text } = {}] of Object.entries(texts)) {
      if (reference[0] === "v") note(`y ${subject}`, where, text, Y);
      else if (reference[0] === "b") note(`z ${subject}`, where, text, Z);
      else
        note(
          `yz ${subject}`,
          where,
          text,
          new RegExp(
            `${where === "History" ? "yz =" : "[=≈]"} ${NUMBER}(?: against| in the proof|$)`,
          ),
        );
    }
  }
  return found;
};
