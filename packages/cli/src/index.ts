export { type EmbeddedOptions, openEmbedded } from "./embedded.js";
