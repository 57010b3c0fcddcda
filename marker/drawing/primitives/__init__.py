"""What every figure is made from: ink, lettering, symbols, the page and its SVG."""
