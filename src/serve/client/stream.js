// Holds the one event stream that all tabs share, as a SharedWorker. A browser opens only six
// connections to a host, and a stream for each tab would soon take them all.

const tabs = new BroadcastChannel("quoin");
let version = "";

function listen() {
  const stream = new EventSource("events");
  stream.onmessage = (event) => tabs.postMessage((version = event.data));
  stream.onerror = () => {
    // It reconnects by itself, unless something else answered in the server's place.
    if (stream.readyState === EventSource.CLOSED) setTimeout(listen, 1000);
  };
}

self.addEventListener("connect", () => version && tabs.postMessage(version));
listen();
