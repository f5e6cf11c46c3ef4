"""Finding what an answer asserts, among its working, its reasons and its remarks."""
