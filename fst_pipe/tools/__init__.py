"""What is built on the engine: corpus tools, training, evaluation, the viewer, jobs and spaCy."""
