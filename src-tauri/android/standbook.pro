# Rust calls this by name, where the shrinker cannot see it.
-keep class androidx.core.content.FileProvider { public *; }
