// Only the dependencies matter.
