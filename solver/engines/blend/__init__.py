"""Each person works a blend of lines, settled by prices and then hardened into one."""
