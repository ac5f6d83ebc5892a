marigold: {name: Marigold, color: "#e8890c", hours_to_dry: 18}
brick: {name: Brick, color: "#a63a1c", hours_to_dry: 24}
slate: {name: Slate, color: "#41566b", hours_to_dry: 12}
lampblack: {name: Lampblack, color: "#1d1b1a", hours_to_dry: 36}
