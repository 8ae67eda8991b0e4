// The loops of the group table. src/group/kernels.ts declares them, and src/group/key-rows.ts describes a row.
export { addDigits, extreme, narrow, recall, remember, requestOnce } from "./keys/direct";
export { packFixed, unpackFixed, unpackValidity } from "./keys/fixed";
export { internTexts, placeAllTexts } from "./keys/long-text";
export { hashRows, placeAll, probe } from "./keys/probe";
export { gatherTexts, markNullTexts, measureTexts, packTexts, unpackTexts } from "./keys/text";
export { countUp } from "./vectors/rows";
