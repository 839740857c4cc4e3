"""The Risk screen: Monte Carlo, sensitivities, break-even, cases side by side, and sliders."""
