"""Pictures. Each object is laid out once, as a scene, which SVG, TikZ and PNG all render."""
