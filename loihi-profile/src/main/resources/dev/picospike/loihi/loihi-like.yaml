format: 1
base: loihi
name: loihi-like
description: Loihi's design, with prices that follow its parts as keys change
technology: {scaling: physical}
