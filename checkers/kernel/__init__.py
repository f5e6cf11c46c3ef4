"""The trusted checker. It imports nothing else of the project, and only `replay` says "valid".

Read it in this order: `sorts`, `terms`, `definitions`, `rules`, `replay`; then the three ways to
decide a step: `evaluator`, `normal_forms` with `identities`, and `obligations` with `translation`.
"""
