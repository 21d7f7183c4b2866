import { isQuick, pages, testExamples } from "#testing/manual";

pages.filter((page) => !isQuick(page)).forEach(testExamples);
