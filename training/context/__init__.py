"""The neural context model: its network, its training loop and its export to ONNX."""
