// Requests to the gateway, and how their failures are told.

/** @returns {Record<string, string>} */
export function csrfHeaders() {
  const token = document.querySelector('meta[name="csrf"]')?.getAttribute("content");
  return token ? { "X-CSRF-Token": token } : {};
}

/**
 * @param {number} status 0 if nothing answered
 * @param {string} body
 * @returns {string}
 */
export function describeFailure(status, body) {
  if (status === 0) {
    return "The gateway does not answer.";
  }
  try {
    return JSON.parse(body).detail;
  } catch {
    return `The gateway answered with status ${status}.`;
  }
}

/** @param {string} text */
export function showTrouble(text) {
  const trouble = document.getElementById("trouble");
  if (trouble) {
    trouble.textContent = `${text} This page may be out of date: load it again.`;
    trouble.hidden = false;
  }
}

/**
 * @param {string | URL} url
 * @param {RequestInit} [options]
 * @returns {Promise<Response>} a success; anything else is thrown, in words
 */
export async function request(url, options = {}) {
  const response = await fetch(url, options).catch(() => {
    throw new Error(describeFailure(0, ""));
  });
  if (!response.ok) {
    throw new Error(describeFailure(response.status, await response.text()));
  }
  return response;
}
