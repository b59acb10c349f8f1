<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% for group in groups %}
<question type="category">
<category><text>$course$/top/{{ title|replace("/", "//") }}/{{ group.name|replace("/", "//") }}</text></category>
</question>
{% set solved = constructions(group) %}
{% for question, drawn in group.variants %}
{% set figures = solved[loop.index0] %}
{% set parts = group.asked(question) %}
{% set essay = parts[0].kind == "written" %}
<question type="{{ 'essay' if essay else 'cloze' }}">
<name><text>{{ group.name }}, variant {{ loop.index }}</text></name>
<questiontext format="html">
<text>{{ text(group, question, drawn) }}</text>
{% if drawn %}<file name="{{ drawn.file }}" path="/" encoding="base64">{{ drawn.png }}</file>{% endif %}
</questiontext>
{% set working %}{% for part in parts %}<p><b>({{ part.key }})</b> {{ part.solution|symbols }}
{%- if part.kind == "design" %} Any value from {{ "%.4g"|format(part.low) }} to {{ "%.4g"|format(part.high) }} {{ part.unit|symbols }} is accepted.{% endif %}</p>
{%- set figure = figures[loop.index0] %}
{% if figure %}<p><img src="@@PLUGINFILE@@/{{ figure.file }}" alt="{{ figure.alt }}" width="{{ figure.width }}" style="max-width:100%;height:auto"></p>{% endif %}{% endfor %}{% endset %}
<generalfeedback format="html"><text>{{ plain(working|string)|forceescape }}</text>
{%- for figure in figures|select|unique %}<file name="{{ figure.file }}" path="/" encoding="base64">{{ figure.png }}</file>{% endfor %}</generalfeedback>
{% if essay %}
<defaultgrade>{{ group.points.values()|sum|points }}</defaultgrade>
<responseformat>editor</responseformat>
{% endif %}
</question>
{% endfor %}
{% endfor %}
</quiz>
