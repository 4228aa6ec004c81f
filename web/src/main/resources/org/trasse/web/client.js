// Talks to the server. Its token is asked for once, and kept while the tab is open.

export async function ask(path, { method = "GET", body, patienceS } = {}) {
  const token = sessionStorage.getItem("token");
  const headers = {
    ...(token && { Authorization: `Bearer ${token}` }),
    ...(body && { "Content-Type": "application/json" }),
  };
  const response = await fetch(path, {
    method,
    headers,
    body: body && JSON.stringify(body),
    signal: patienceS && AbortSignal.timeout(1000 * patienceS),
  }).catch(() => {
    throw new Error("The server does not answer. Check that it is still running.");
  });
  if (!response.ok) {
    throw Object.assign(new Error((await response.json()).error), { status: response.status });
  }
  return response;
}

export async function json(path, options) {
  return (await ask(path, options)).json();
}

/** Follows a job until it has a result. One that ends without fails with its reason. */
export async function ended(queued) {
  let job = queued;
  while (job.state === "queued" || job.state === "running") {
    job = await json(`/api/jobs/${job.id}?wait=5`);
  }
  if (!job.result) {
    throw new Error(job.error ?? "It was stopped before it began.");
  }
  return job;
}
