"""Every topic, in the groups that --help shows. A new one is added to its module's TOPICS."""

from pumpcli.studies.calc.topic import Topic
from pumpcli.studies.calc.topics import (
    axial,
    compressors,
    displacement,
    fans,
    jet,
    lifts,
    pipes,
    pistons,
    power,
    ripple,
    rotary,
    similarity,
    storage,
    suction,
    thrust,
    triangles,
    trim,
)

GROUPS: dict[str, tuple[Topic, ...]] = {
    "Head, power, pipes and tanks": power.TOPICS + pipes.TOPICS + suction.TOPICS + storage.TOPICS,
    "Specific speed and similarity": similarity.TOPICS + trim.TOPICS,
    "Fans": fans.TOPICS,
    "Impellers": triangles.TOPICS + axial.TOPICS + thrust.TOPICS,
    "Displacement pumps": pistons.TOPICS + displacement.TOPICS + rotary.TOPICS,
    "Flow ripple": ripple.TOPICS,
    "Other ways to lift water": jet.TOPICS + lifts.TOPICS,
    "Compressors and blowers": compressors.TOPICS,
}
TOPICS = {topic.name: topic for group in GROUPS.values() for topic in group}
