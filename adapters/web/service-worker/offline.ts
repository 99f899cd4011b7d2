const RETRY_MS = 3000;

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Offline · Trivium</title>
<main style="max-width: 22rem; margin: 25vh auto 0; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif">
  <h1 style="font-size: 1.4rem">No connection</h1>
  <p>This device is offline, or the server cannot be reached. What you have written is kept.</p>
  <p>Trivium opens by itself once it is back.</p>
</main>
<script>
  const retry = () => fetch(location.href, { method: 'HEAD' }).then(({ status }) => status < 500 && location.reload(), () => {});
  addEventListener('online', retry);
  navigator.serviceWorker.onmessage = ({ data: path }) => location.assign(path);
  setInterval(retry, ${RETRY_MS});
</script>
</html>`;

export function offlinePage(): Response {
  return new Response(PAGE, { headers: { 'content-type': 'text/html; charset=utf-8' } });
}
