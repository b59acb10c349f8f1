<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
{# Spaces are in twentieths of a point, and type sizes in half points. #}
{% set font = '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>' %}
{% macro style(id, name="", before=0, after=120, size=0, bold=false, flow="", place="") %}
<w:style w:type="paragraph" w:styleId="{{ id }}"{% if id == "Normal" %} w:default="1"{% endif %}><w:name w:val="{{ name or id }}"/><w:qFormat/>
<w:pPr>{{ flow|safe }}<w:spacing w:before="{{ before }}" w:after="{{ after }}"/>{{ place|safe }}</w:pPr>
<w:rPr>{{ font|safe }}{% if bold %}<w:b/>{% endif %}{% if size %}<w:sz w:val="{{ size }}"/>{% endif %}</w:rPr></w:style>
{% endmacro %}
{% macro line(side, space=0) %}<w:{{ side }} w:val="single" w:sz="4" w:space="{{ space }}" w:color="808080"/>{% endmacro %}
{% set keep, centred = "<w:keepNext/><w:keepLines/>", '<w:jc w:val="center"/>' %}
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:docDefaults><w:rPrDefault><w:rPr>{{ font|safe }}<w:sz w:val="22"/><w:lang w:val="en-GB"/></w:rPr></w:rPrDefault></w:docDefaults>
{{ style("Normal") }}
{{ style("BodyText", "Body Text", before=120) }}
{{ style("FirstParagraph", "First Paragraph", before=120) }}
{{ style("Compact", before=40, after=40, size=21, flow=keep) }}
{{ style("Cell", before=40, after=40, size=21) }}
{{ style("Kept", before=120, flow=keep) }}
{{ style("Gap", after=0, size=4) }}
{{ style("Footer", "footer", after=0, size=18, flow='<w:tabs><w:tab w:val="right" w:pos="9706"/></w:tabs>') }}
{{ style("Heading1", "heading 1", size=32, bold=true, flow=keep) }}
{{ style("Heading2", "heading 2", before=360, size=28, bold=true, flow=keep) }}
{{ style("Heading3", "heading 3", before=360, size=24, bold=true, flow=keep) }}
{{ style("Question", before=360, size=28, bold=true, flow=keep) }}
{{ style("NewPage", size=28, bold=true, flow=keep ~ "<w:pageBreakBefore/>") }}
{{ style("Cover", before=120, size=28, place=centred) }}
{{ style("CoverTitle", before=900, after=480, size=44, bold=true, place=centred) }}
{{ style("Candidate", before=700, after=700, flow="<w:pBdr>"|safe ~ line("top", 14) ~ line("bottom", 14) ~ "</w:pBdr>"|safe) }}
{{ style("Part", before=160, after=60, flow=keep) }}
{{ style("Marks", after=0, flow=keep, place='<w:jc w:val="right"/>') }}
{{ style("Picture", before=60, after=60, flow=keep, place=centred) }}
{{ style("Small", before=80, after=40, size=19, flow=keep) }}
<w:style w:type="table" w:default="1" w:styleId="Table"><w:name w:val="Table"/>
<w:tblPr><w:tblBorders>{{ line("top") }}{{ line("bottom") }}{{ line("insideH") }}</w:tblBorders>
<w:tblCellMar><w:left w:w="100" w:type="dxa"/><w:right w:w="100" w:type="dxa"/></w:tblCellMar></w:tblPr>
<w:tcPr><w:vAlign w:val="center"/></w:tcPr>
<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr></w:tblStylePr></w:style>
</w:styles>
