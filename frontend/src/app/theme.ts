import { createTheme } from "@mantine/core";

const fontFamily =
  '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Arial, "PingFang TC", "Microsoft JhengHei", "Noto Sans CJK TC", sans-serif';

export const theme = createTheme({
  fontFamily,
  headings: { fontFamily, fontWeight: "600" },
  black: "#1d2633",
  primaryColor: "brand",
  primaryShade: 7,
  defaultRadius: 6,
  respectReducedMotion: true,
  colors: {
    brand: [
      "#edf3fc",
      "#dbe6f7",
      "#b6cced",
      "#8eb0e2",
      "#6894d6",
      "#4a7dc8",
      "#3569b3",
      "#2a5ba0",
      "#224b86",
      "#1a3b6b",
    ],
  },
});
