"""What the context model is charged for a wrong guess at a character."""

import torch
from torch import Tensor
from torch.nn import functional

from training.context.network import Network
from training.context.vocabulary import Vocabulary

_NEGATIVES = 256


class SampledLoss:
    """Softmax loss, exact among characters that sound alike and sampled among the rest.

    A second term for the choice among sound-alikes spends the small network on what a
    proofreader asks of it.
    """

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.sizes = vocabulary.group_sizes()
        self.group = torch.repeat_interleave(torch.tensor(self.sizes))
        weights = torch.tensor(vocabulary.counts).float() ** 0.7
        self.chance = (weights / weights.sum() * _NEGATIVES * 1.1).clamp(1e-4, 1)

    def __call__(self, network: Network, hidden: Tensor, targets: Tensor) -> tuple[Tensor, Tensor]:
        targets, order = targets.sort()
        hidden = hidden.index_select(0, order)
        groups = self.group[targets]
        rows = torch.bincount(groups, minlength=len(self.sizes)).tolist()
        own, alike, first = [], [], 0
        for states, wanted, weights, bias in zip(
            hidden.split(rows),
            targets.split(rows),
            network.output.split(self.sizes),
            network.bias.split(self.sizes),
            strict=True,
        ):
            logits = functional.linear(states, weights, bias)
            scores = logits.log_softmax(1)
            own.append(scores.gather(1, wanted[:, None] - first)[:, 0])
            alike.append(logits[:, 0] - scores[:, 0])
            first += len(bias)
        sampled = torch.bernoulli(self.chance).nonzero()[:, 0]
        bias = network.bias[sampled] - self.chance[sampled].log()
        counted = (self.group[sampled] == torch.arange(len(self.sizes))[:, None]) * -30.0
        others = torch.addmm(counted[groups] + bias, hidden, network.output[sampled].T)
        among_alike = -torch.cat(own).mean()
        of_group = functional.softplus(others.logsumexp(1) - torch.cat(alike)).mean()
        return among_alike + of_group, among_alike


class ChoiceLoss:
    """Extra weight on the choices that only grammar settles, such as 的, 地 or 得."""

    _SETS = (
        "的地得 在再 做作 那哪 象像相想向 须需 已以一 是时事式 即既及 到道倒 有又由 于与予 为未位"
    )

    def __init__(self, vocabulary: Vocabulary) -> None:
        sets = self._SETS.split()
        self.ids = torch.from_numpy(vocabulary.encode("".join(sets))).long()
        self.column = torch.full([len(vocabulary.characters)], -1)
        self.column[self.ids] = torch.arange(len(self.ids))
        member = torch.repeat_interleave(torch.tensor([len(chars) for chars in sets]))
        self.mask = (member[:, None] != member) * -30.0

    def __call__(self, network: Network, hidden: Tensor, targets: Tensor) -> Tensor:
        rows = (self.column[targets] >= 0).nonzero()[:, 0]
        wanted = self.column[targets[rows]]
        logits = functional.linear(hidden[rows], network.output[self.ids], network.bias[self.ids])
        total = functional.cross_entropy(logits + self.mask[wanted], wanted, reduction="sum")
        return total / len(targets)
