import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

// The Host header is passed on unchanged, so that Django's CSRF check finds it equal to the Origin.
const server = { target: "http://127.0.0.1:8000", changeOrigin: false };

export default defineConfig(({ command }) => ({
  base: command === "build" ? "/static/app/" : "/",
  plugins: [react()],
  build: { outDir: "../rosterweb/static/app", emptyOutDir: true, chunkSizeWarningLimit: 900 },
  server: { proxy: { "/api": server, "/static": server } },
}));
