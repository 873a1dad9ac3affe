// @ts-check
// Dash gives up on a callback whose request fails, and a run then never takes its next step. So a
// failed request is held here until it can be sent again. That is safe: the server keeps no state.

/** What Dash takes for a callback that changes nothing. */
const noUpdate = () => new Response(null, { status: 204 });

/**
 * @param {HTMLElement} notice shown while any request is held; it has a `span` and a `button`
 * @param {number} patience milliseconds, after which a silent connection counts as lost
 */
export function holdFailedCallbacks(notice, patience) {
  const send = window.fetch.bind(window);
  const reason = /** @type {HTMLElement} */ (notice.querySelector("span"));
  const button = /** @type {HTMLElement} */ (notice.querySelector("button"));
  /** @type {Map<string, RequestInit>} the newest request of each callback */
  const newest = new Map();
  /** @type {Map<string, () => void>} what lets each callback's held request go on */
  const held = new Map();

  /** @param {string} callback */
  function release(callback) {
    held.get(callback)?.();
    held.delete(callback);
    notice.hidden = held.size === 0;
  }

  /**
   * @param {RequestInfo | URL} address
   * @param {RequestInit} request
   * @returns {Promise<Response | string>} the whole reply, or why there is none
   */
  async function attempt(address, request) {
    try {
      const response = await send(address, { ...request, signal: AbortSignal.timeout(patience) });
      if (!response.ok) return `The server answered with error ${response.status}.`;
      await response.clone().arrayBuffer(); // the connection may drop in mid-reply
      return response;
    } catch {
      return "The server cannot be reached.";
    }
  }

  window.fetch = async (address, request) => {
    if (!request || !String(address).includes("_dash-update-component")) {
      return send(address, request);
    }
    const callback = JSON.parse(String(request.body)).output;
    newest.set(callback, request);
    release(callback);
    // An overtaken request is not sent again: it would start a measurement that was cancelled.
    while (newest.get(callback) === request) {
      const outcome = await attempt(address, request);
      if (typeof outcome !== "string") return outcome;
      if (newest.get(callback) !== request) break;
      reason.textContent = outcome;
      notice.hidden = false;
      await new Promise((resolve) => held.set(callback, () => resolve(null)));
    }
    return noUpdate();
  };

  function tryAgain() {
    for (const callback of held.keys()) release(callback);
  }
  button.addEventListener("click", tryAgain);
  addEventListener("online", tryAgain);
}
