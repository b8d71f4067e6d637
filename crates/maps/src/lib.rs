//! Areas, change and baselines from a project's own maps.
