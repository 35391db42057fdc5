import { defineConfig } from "vite";

// Relative paths, so that a proxy can put the admin under a prefix.
export default defineConfig({ base: "./", build: { chunkSizeWarningLimit: 1000 } });
