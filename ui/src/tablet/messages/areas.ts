export { default as common } from "./common";
export { default as delivery } from "./delivery";
export { default as joining } from "./joining";
export { default as position } from "./position";
export { default as refusals } from "./refusals";
export { default as route } from "./route";
export { default as tally } from "./tally";
export { default as visits } from "./visits";
