title: Quoin
description: A static site generator with real Jinja and exact rebuilds
content: .
theme: docs
