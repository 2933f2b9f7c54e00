import { expect, test } from "vitest";

import { formatsOf } from "./format";

test.each([
  [985 / 74_510, "1.3%"],
  [0.005, "0.50%"],
  [0.0625, "6.2%"],
  [1e-7, "0.01%"],
  [0, "0.00%"],
])("a gap of %f reads %s", (share, shown) => {
  expect(formatsOf("en").gap(share)).toBe(shown);
});
