from tourkit.plugin import provides
from tourkit_graph import Blossom, Comb, Subtour

TOURKIT_API = 1

tourkit_separators = provides(Subtour, Blossom, Comb)
