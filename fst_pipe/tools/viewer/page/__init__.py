"""The files that the browser loads. `main.js` joins the scripts."""
